import type { ConfirmationToken, PaymentIntent, SetupIntent, StripeError } from '@stripe/stripe-js';

// What passes between the merchant's page and the frames. A card or account number is never part of it.

export type Intent = PaymentIntent | SetupIntent;

export interface Refusal {
  error: StripeError;
}

export type MethodType = 'card' | 'us_bank_account';

export interface FrameSettings {
  methodTypes: MethodType[];
  widthPx: number;
  colorPrimary: string | undefined;
}

export interface FrameRequests {
  configure: { input: FrameSettings; output: { heightPx: number } };
  focus: { input: null; output: null };
  validate: { input: null; output: Refusal | { selectedPaymentMethod: MethodType } };
  tokenize: {
    input: { key: string; setupFutureUsage: string | undefined };
    output: ConfirmationToken | Refusal;
  };
}

export type FrameRequest = {
  [Type in keyof FrameRequests]: { type: Type; input: FrameRequests[Type]['input'] };
}[keyof FrameRequests];

/** What the merchant's code can listen for. */
export type ElementEvent =
  | { type: 'ready' | 'focus' | 'blur' }
  | { type: 'change'; empty: boolean; complete: boolean; value: { type: MethodType } };

export type FrameEvent =
  ElementEvent | { type: 'loaded' } | { type: 'enter' } | { type: 'resize'; heightPx: number };

/** The intent as the challenge left it. */
export type ChallengeResult = Intent | Refusal;
