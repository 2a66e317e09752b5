import type { ComponentType, Ref } from 'react';
import type { MethodType } from '../../../shared/gateways/describe-method.ts';
import type { GatewayClient } from '../../../shared/payer/checkout-schemas.ts';
import type { Currency } from '../../../shared/platform/money.ts';

/** The browser's half of a provider whose fields are shown on our pages. */
export interface EmbeddedFields {
  Fields: ComponentType<CardFieldsProps>;
  /** Shows the bank's check, such as 3-D Secure, and resolves when the payer has finished with it. */
  showBankCheck(gateway: GatewayClient, clientSecret: string): Promise<unknown>;
}

export interface CardHandle {
  /** Turns what was typed into a token. The card's number stays in the gateway's frame. */
  tokenize(billing?: {
    name: string;
    email: string;
  }): Promise<{ token: string; directDebit?: boolean } | { error: string }>;
}

export interface CardFieldsProps {
  ref: Ref<CardHandle>;
  gateway: GatewayClient;
  amountCents: number;
  currency: Currency;
  methodTypes: MethodType[];
  savesMethod: boolean;
  accentColor: string;
}

export const NOT_READY = 'The payment fields have not loaded yet. Wait a moment and try again.';
