import type { MethodType } from '../../../shared/gateways/describe-method.ts';
import { LEAST_DEBIT_CENTS } from '../../../shared/gateways/direct-debit.ts';
import { type Currency, formatMoney } from '../../../shared/platform/money.ts';
import { requireCurrentAccount } from '../../orgs/gateway-accounts.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import { findPaymentMethod } from '../../people/payment-methods.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';

/** The account through which a payer at the page pays, by what they chose. */
export async function accountToPay(
  app: App,
  org: Organization,
  { directDebit, savedMethodId }: { directDebit?: boolean; savedMethodId?: string },
): Promise<GatewayAccount> {
  const saved = await findPaymentMethod(app, org.id, savedMethodId ?? null);
  const isDebit = saved ? saved.type === 'bacs_debit' : directDebit;
  return requireCurrentAccount(app, org, isDebit ? 'gocardless' : 'stripe');
}

/** Refuses before the payer has set up a mandate that could not be used. */
export function assertCanTake({ provider }: GatewayAccount, amountCents: number, currency: Currency): void {
  if (provider !== 'gocardless') return;
  if (currency !== 'GBP')
    throw new AppError('invalid', 'A Direct Debit can only be in pounds. Pay another way.');
  if (amountCents > 0 && amountCents < LEAST_DEBIT_CENTS)
    throw new AppError(
      'invalid',
      `A Direct Debit must be for ${formatMoney(LEAST_DEBIT_CENTS, currency, 'en-GB')} or more.`,
    );
}

export function typesToEnter({ provider }: GatewayAccount, offered: MethodType[]): MethodType[] {
  return provider === 'gocardless' ? ['bacs_debit'] : offered;
}
