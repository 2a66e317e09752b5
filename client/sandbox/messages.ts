import type { ConfirmationToken, PaymentIntent, SetupIntent, StripeError } from '@stripe/stripe-js';

// What passes between the merchant's page and the frames. A card number is never part of it.

export type Intent = PaymentIntent | SetupIntent;

export interface Refusal {
  error: StripeError;
}

export interface CardRequests {
  style: { input: { colorPrimary: string | undefined }; output: null };
  focus: { input: null; output: null };
  validate: { input: null; output: Refusal | null };
  tokenize: {
    input: { key: string; setupFutureUsage: string | undefined };
    output: ConfirmationToken | Refusal;
  };
}

export type CardRequest = {
  [Type in keyof CardRequests]: { type: Type; input: CardRequests[Type]['input'] };
}[keyof CardRequests];

export type CardEvent =
  | { type: 'ready' | 'focus' | 'blur' | 'enter' }
  | { type: 'resize'; heightPx: number }
  | { type: 'change'; empty: boolean; complete: boolean };

/** The intent as the challenge left it. */
export type ChallengeResult = Intent | Refusal;
