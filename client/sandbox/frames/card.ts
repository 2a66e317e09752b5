import type { ConfirmationToken } from '@stripe/stripe-js';
import { callSandbox } from '../call-sandbox.ts';
import type { CardEvent, CardRequest, Refusal } from '../messages.ts';
import { startCardForm } from './card-form.ts';
import { expiryOf } from './card-rules.ts';

function tell(event: CardEvent): void {
  parent.postMessage(event, '*');
}

// Whether a card has expired is for the sandbox's clock to say, which may be years ahead of this browser's.
const clock = await callSandbox<{ nowSeconds: number }>('today');
const form = startCardForm('error' in clock ? new Date() : new Date(clock.nowSeconds * 1000), tell);

function validate(): Refusal | null {
  const problem = form.validate();
  return problem && { error: { type: 'validation_error', ...problem } };
}

async function answer(request: CardRequest): Promise<object | null> {
  switch (request.type) {
    case 'style':
      document.body.style.setProperty('--primary', request.input.colorPrimary ?? null);
      return null;
    case 'focus':
      form.focus();
      return null;
    case 'validate':
      return validate();
    case 'tokenize': {
      const card = form.read();
      const body = { ...request.input, number: card.number, ...expiryOf(card) };
      return validate() ?? callSandbox<ConfirmationToken>('confirmation-tokens', body);
    }
  }
}

window.addEventListener('message', ({ source, data, ports: [port] }: MessageEvent<CardRequest>) => {
  if (source === parent && port) void answer(data).then((result) => port.postMessage(result));
});
tell({ type: 'ready' });
