import type { ConfirmationToken } from '@stripe/stripe-js';
import { callSandbox } from '../call-sandbox.ts';
import type { FrameEvent, FrameRequest, FrameSettings, MethodType, Refusal } from '../messages.ts';
import { startBankForm } from './bank-form.ts';
import { byId } from './by-id.ts';
import { startCardForm } from './card-form.ts';

function tell(event: FrameEvent): void {
  parent.postMessage(event, '*');
}

// Whether a card has expired is for the sandbox's clock to say, which may be years ahead of this browser's.
const clock = await callSandbox<{ nowSeconds: number }>('today');
const forms = {
  card: startCardForm('error' in clock ? new Date() : new Date(clock.nowSeconds * 1000), tell),
  us_bank_account: startBankForm(tell),
};
let chosen: MethodType = 'card';

function choose(type: MethodType): void {
  chosen = type;
  byId(`choose-${type}`, HTMLInputElement).checked = true;
  for (const name of Object.keys(forms)) byId(name, HTMLElement).hidden = name !== type;
}

/**
 * A browser suspends rendering in a cross-origin frame that is off screen, and may not even tell it its size. So the
 * page gives the width, and the layout is forced here and now.
 */
function configure({ methodTypes, widthPx, colorPrimary }: FrameSettings): { heightPx: number } {
  const { body } = document;
  body.style.setProperty('--primary', colorPrimary ?? null);
  body.style.width = widthPx > 0 ? `${widthPx}px` : '';
  byId('choices', HTMLElement).hidden = methodTypes.length < 2;
  choose(methodTypes.includes(chosen) ? chosen : (methodTypes[0] ?? 'card'));
  return { heightPx: body.offsetHeight };
}

function validate(): Refusal | null {
  const problem = forms[chosen].validate();
  return problem && { error: { type: 'validation_error', ...problem } };
}

async function answer(request: FrameRequest): Promise<object | null> {
  switch (request.type) {
    case 'configure':
      return configure(request.input);
    case 'focus':
      forms[chosen].focus();
      return null;
    case 'validate':
      return validate() ?? { selectedPaymentMethod: chosen };
    case 'tokenize': {
      const body = { ...request.input, ...forms[chosen].entry() };
      return validate() ?? callSandbox<ConfirmationToken>('confirmation-tokens', body);
    }
  }
}

for (const type of ['card', 'us_bank_account'] as const) {
  byId(`choose-${type}`, HTMLInputElement).addEventListener('change', () => {
    choose(type);
    forms[type].tellChange();
  });
}
window.addEventListener('message', ({ source, data, ports: [port] }: MessageEvent<FrameRequest>) => {
  if (source === parent && port) void answer(data).then((result) => port.postMessage(result));
});
tell({ type: 'loaded' });
