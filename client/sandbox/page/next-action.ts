import type { PaymentIntentOrSetupIntentResult } from '@stripe/stripe-js';
import { callSandbox } from '../call-sandbox.ts';
import type { ChallengeResult, Intent } from '../messages.ts';
import { createFrame } from './frame.ts';

const FULL_SCREEN = { width: '100%', height: '100%', maxWidth: 'none', maxHeight: 'none' };

export async function handleNextAction(
  baseUrl: URL,
  key: string,
  clientSecret: string,
): Promise<PaymentIntentOrSetupIntentResult> {
  const query = new URLSearchParams({ key, clientSecret }).toString();
  const intent = await callSandbox<Intent>(new URL(`intent?${query}`, baseUrl).href);
  if ('error' in intent) return intent;
  if (intent.status !== 'requires_action') {
    throw new Error(
      `handleNextAction: the intent is not in the requires_action state, but ${intent.status}.`,
    );
  }
  // Microdeposits take days, so the intent comes back still waiting.
  if (intent.next_action?.type === 'verify_with_microdeposits') return resultWith(intent);
  const result = await showChallenge(new URL(`challenge.html#${query}`, baseUrl));
  return 'error' in result ? result : resultOf(result);
}

function showChallenge(url: URL): Promise<ChallengeResult> {
  return new Promise((resolve) => {
    const dialog = Object.assign(document.createElement('dialog'), { ariaLabel: '3-D Secure' });
    Object.assign(dialog.style, FULL_SCREEN, {
      margin: '0',
      padding: '0',
      border: '0',
      background: '#10182899',
    });
    const frame = createFrame(url, '3-D Secure', FULL_SCREEN, (result) => {
      dialog.close();
      frame.remove();
      dialog.remove();
      resolve(result as ChallengeResult);
    });
    // Escape would hide the dialog and leave the caller waiting. The frame has the focus, and treats it as failing.
    dialog.setAttribute('closedby', 'none');
    dialog.addEventListener('cancel', (event) => event.preventDefault());
    dialog.append(frame.iframe);
    document.body.append(dialog);
    dialog.showModal();
  });
}

function resultWith(intent: Intent): PaymentIntentOrSetupIntentResult {
  return intent.object === 'payment_intent' ? { paymentIntent: intent } : { setupIntent: intent };
}

function resultOf(intent: Intent): PaymentIntentOrSetupIntentResult {
  if (intent.status === 'succeeded') return resultWith(intent);
  const isPayment = intent.object === 'payment_intent';
  const error = (isPayment ? intent.last_payment_error : intent.last_setup_error) ?? {
    type: 'invalid_request_error',
    code: `${intent.object}_unexpected_state`,
    message: `This payment can no longer be authenticated, because it is ${intent.status}.`,
  };
  return { error: { ...error, [intent.object]: intent } };
}
