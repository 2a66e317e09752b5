import type { FrameEvent, MethodType } from '../messages.ts';
import { byId } from './by-id.ts';

export interface Problem {
  code: string;
  message: string;
}

/** Every value is digits only. */
interface Rules<Field extends string> {
  fields: readonly [Field, ...Field[]];
  format(field: Field, values: Record<Field, string>): string;
  isFull(field: Field, values: Record<Field, string>): boolean;
  problemOf(field: Field, values: Record<Field, string>): Problem | null;
  /** What a sandbox button fills in. */
  sampleOf(button: HTMLButtonElement): Record<Field, string>;
  /** What the sandbox needs to make a token. */
  entryOf(values: Record<Field, string>): object;
  /** Draws whatever else depends on the values. */
  draw(values: Record<Field, string>): void;
}

export interface MethodForm {
  entry(): object;
  /** Shows every problem, and moves to the first. */
  validate(): Problem | null;
  focus(): void;
  tellChange(): void;
}

export type Tell = (event: FrameEvent) => void;

export function startFieldGroup<Field extends string>(
  type: MethodType,
  rules: Rules<Field>,
  tell: Tell,
): MethodForm {
  const { fields } = rules;
  const inputOf = (field: Field): HTMLInputElement => byId(field, HTMLInputElement);
  const read = (): Record<Field, string> =>
    Object.fromEntries(fields.map((field) => [field, digitsOf(inputOf(field).value)])) as Record<
      Field,
      string
    >;
  /** A field that is still being typed in is not yet called incomplete. */
  const finished = new Set<Field>();

  function render(): void {
    const values = read();
    for (const field of fields) {
      const isJudged = finished.has(field) || rules.isFull(field, values);
      const problem = isJudged ? rules.problemOf(field, values) : null;
      inputOf(field).ariaInvalid = String(problem !== null);
      byId(`${field}-error`, HTMLElement).textContent = problem?.message ?? '';
    }
    rules.draw(values);
    tell({ type: 'resize', heightPx: document.body.offsetHeight });
  }

  function tellChange(): void {
    render();
    const values = read();
    const complete = fields.every((field) => !rules.problemOf(field, values));
    tell({ type: 'change', complete, empty: fields.every((field) => !values[field]), value: { type } });
  }

  for (const field of fields) {
    const input = inputOf(field);
    input.addEventListener('input', () => {
      replaceKeepingCaret(input, rules.format(field, read()));
      finished.delete(field);
      tellChange();
    });
    input.addEventListener('focus', () => tell({ type: 'focus' }));
    input.addEventListener('blur', () => {
      if (input.value) finished.add(field);
      render();
      tell({ type: 'blur' });
    });
    input.addEventListener('keydown', ({ key }) => {
      if (key === 'Enter') tell({ type: 'enter' });
    });
  }

  for (const button of byId(type, HTMLElement).querySelectorAll('button')) {
    // Leaving a half-typed field would show its error, and move the button from under the pointer.
    button.addEventListener('mousedown', (event) => event.preventDefault());
    button.addEventListener('click', () => {
      const sample = rules.sampleOf(button);
      for (const field of fields) inputOf(field).value = rules.format(field, sample);
      tellChange();
    });
  }

  rules.draw(read());
  return {
    entry: () => rules.entryOf(read()),
    validate: () => {
      for (const field of fields) finished.add(field);
      render();
      const field = fields.find((name) => rules.problemOf(name, read()));
      if (!field) return null;
      inputOf(field).focus();
      return rules.problemOf(field, read());
    },
    focus: () => inputOf(fields[0]).focus(),
    tellChange,
  };
}

function digitsOf(text: string): string {
  return text.replace(/\D/g, '');
}

function replaceKeepingCaret(input: HTMLInputElement, text: string): void {
  const caret = input.selectionStart ?? input.value.length;
  const wasAtEnd = caret === input.value.length;
  const digitsBefore = digitsOf(input.value.slice(0, caret)).length;
  input.value = text;
  if (wasAtEnd) return;
  const position = new RegExp(`^(\\D*\\d){${digitsBefore}}`).exec(text)?.[0].length ?? text.length;
  input.setSelectionRange(position, position);
}
