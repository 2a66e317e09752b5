/** HTML that is safe to send as it is. */
export interface Markup {
  source: string;
}

type Value = string | number | Markup | Markup[] | null;

/** A template tag that escapes every value which is not itself markup. */
export function html(strings: TemplateStringsArray, ...values: Value[]): Markup {
  return { source: String.raw({ raw: strings }, ...values.map(sourceOf)) };
}

function sourceOf(value: Value): string {
  if (value === null) return '';
  if (Array.isArray(value)) return value.map(sourceOf).join('');
  if (typeof value === 'object') return value.source;
  return String(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
