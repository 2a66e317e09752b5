import { brandOf } from '../../../shared/card-number.ts';
import type { CardEvent } from '../messages.ts';
import { byId } from './by-id.ts';
import {
  type CardDigits,
  digitsOf,
  type Field,
  FIELDS,
  formatField,
  lengthOf,
  type Problem,
  problemOf,
} from './card-rules.ts';

const BRAND_NAMES = { visa: 'Visa', mastercard: 'Mastercard', amex: 'Amex', unknown: '' };

interface CardForm {
  read(): CardDigits;
  /** Shows every problem, and moves to the first. */
  validate(): Problem | null;
  focus(): void;
}

export function startCardForm(today: Date, tell: (event: CardEvent) => void): CardForm {
  const inputOf = (field: Field): HTMLInputElement => byId(field, HTMLInputElement);
  const read = (): CardDigits => ({
    number: digitsOf(inputOf('number').value),
    expiry: digitsOf(inputOf('expiry').value),
    cvc: digitsOf(inputOf('cvc').value),
  });
  /** A field that is still being typed in is not yet called incomplete. */
  const finished = new Set<Field>();

  function render(): void {
    const card = read();
    for (const field of FIELDS) {
      const isJudged = finished.has(field) || card[field].length === lengthOf(field, card.number);
      const problem = isJudged ? problemOf(field, card, today) : null;
      inputOf(field).ariaInvalid = String(problem !== null);
      byId(`${field}-error`, HTMLElement).textContent = problem?.message ?? '';
    }
    byId('brand', HTMLElement).textContent = BRAND_NAMES[brandOf(card.number)];
    // A resize observer alone would not do: browsers suspend it in a frame that is off screen.
    tell({ type: 'resize', heightPx: document.body.offsetHeight });
  }

  function changed(): void {
    render();
    const card = read();
    const complete = FIELDS.every((field) => !problemOf(field, card, today));
    tell({ type: 'change', complete, empty: FIELDS.every((field) => !card[field]) });
  }

  for (const field of FIELDS) {
    const input = inputOf(field);
    input.addEventListener('input', () => {
      replaceKeepingCaret(input, formatField(field, read()));
      finished.delete(field);
      changed();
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

  for (const button of document.querySelectorAll('button')) {
    // Leaving a half-typed field would show its error, and move the button from under the pointer.
    button.addEventListener('mousedown', (event) => event.preventDefault());
    button.addEventListener('click', () => {
      const card = { number: button.value, expiry: `12${(today.getUTCFullYear() + 10) % 100}`, cvc: '123' };
      for (const field of FIELDS) inputOf(field).value = formatField(field, card);
      changed();
    });
  }

  byId('card', HTMLElement).hidden = false;
  new ResizeObserver(render).observe(document.body);
  render();

  return {
    read,
    validate: () => {
      for (const field of FIELDS) finished.add(field);
      render();
      const field = FIELDS.find((name) => problemOf(name, read(), today));
      if (!field) return null;
      inputOf(field).focus();
      return problemOf(field, read(), today);
    },
    focus: () => inputOf('number').focus(),
  };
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
