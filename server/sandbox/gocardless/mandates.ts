import { announce } from './announce.ts';
import { invalidState } from './refusals.ts';
import type { Rows } from './rows.ts';
import type { Store } from './store.ts';
import { addWorkingDays } from './working-days.ts';

type Mandate = Rows['mandates'];

export interface AccountHolder {
  name?: string;
  email?: string;
  accountNumber?: string;
}

export const GOOD_ACCOUNT = '55779911';
/** Its first payment fails for want of funds. */
export const EMPTY_ACCOUNT = '55779922';

function isChargeable({ status }: Mandate): boolean {
  return status === 'pending_submission' || status === 'active';
}

/** Three working days of notice, and four while the bank has yet to accept the mandate. */
export function nextPossibleChargeDate(store: Store, mandate: Mandate): string | null {
  return isChargeable(mandate) ? addWorkingDays(store.today(), mandate.status === 'active' ? 3 : 4) : null;
}

export function createMandate(store: Store, creditorId: string, holder: AccountHolder = {}): Mandate {
  const { name = 'Sample Payer', email = 'payer@example.org', accountNumber = GOOD_ACCOUNT } = holder;
  const [given = '', ...family] = name.split(' ');
  const customer = store.put('customers', {
    ...store.stamp('CU', creditorId),
    given_name: given,
    family_name: family.join(' '),
    email,
    metadata: {},
  });
  const account = store.put('customer_bank_accounts', {
    ...store.stamp('BA', creditorId),
    account_number_ending: accountNumber.slice(-2),
    bank_name: 'SANDBOX BANK',
    links: { customer: customer.id },
  });
  const mandate = store.put('mandates', {
    ...store.stamp('MD', creditorId),
    scheme: 'bacs',
    status: 'pending_submission',
    metadata: {},
    links: { customer: customer.id, customer_bank_account: account.id },
    failsNext: accountNumber === EMPTY_ACCOUNT ? ['refer_to_payer'] : [],
  });
  announce(store, 'mandates', mandate, 'created');
  return mandate;
}

export function fulfil(store: Store, request: Rows['billing_requests'], holder?: AccountHolder): Mandate {
  const mandate = createMandate(store, request.creditorId, holder);
  const links = { customer: mandate.links.customer, mandate_request_mandate: mandate.id };
  store.put('billing_requests', { ...request, status: 'fulfilled', links });
  announce(store, 'billing_requests', request, 'fulfilled', { links });
  return mandate;
}

/** Its payments that have not gone to the bank are canceled with it. */
export function endMandate(
  store: Store,
  mandate: Mandate,
  status: 'cancelled' | 'failed' | 'expired',
): Mandate {
  if (!isChargeable(mandate)) throw invalidState('cancellation_failed', 'This mandate has ended already');
  const cause = status === 'failed' ? 'invalid_bank_details' : `mandate_${status}`;
  announce(store, 'mandates', mandate, status, { cause });
  for (const payment of store.all('payments', mandate.creditorId)) {
    if (payment.links.mandate !== mandate.id || payment.status !== 'pending_submission') continue;
    store.put('payments', { ...payment, status: 'cancelled' });
    announce(store, 'payments', payment, 'cancelled', { cause });
  }
  return store.put('mandates', { ...mandate, status });
}

export function replaceMandate(store: Store, mandate: Mandate): Mandate {
  const next = store.put('mandates', { ...mandate, ...store.stamp('MD', mandate.creditorId) });
  store.put('mandates', {
    ...mandate,
    status: 'cancelled',
    links: { ...mandate.links, new_mandate: next.id },
  });
  announce(store, 'mandates', mandate, 'replaced', {
    cause: 'scheme_identifier_changed',
    links: { new_mandate: next.id },
  });
  return next;
}
