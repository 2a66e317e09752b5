import { announce } from './announce.ts';
import type { Books } from './store.ts';
import { invalidState } from './refusals.ts';
import type { Rows } from './rows.ts';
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
export function nextPossibleChargeDate(books: Books, mandate: Mandate): string | null {
  return isChargeable(mandate) ? addWorkingDays(books.today(), mandate.status === 'active' ? 3 : 4) : null;
}

export function createMandate(books: Books, creditorId: string, holder: AccountHolder = {}): Mandate {
  const { name = 'Sample Payer', email = 'payer@example.org', accountNumber = GOOD_ACCOUNT } = holder;
  const [given = '', ...family] = name.split(' ');
  const customer = books.put('customers', {
    ...books.stamp('CU', creditorId),
    given_name: given,
    family_name: family.join(' '),
    email,
    metadata: {},
  });
  const account = books.put('customer_bank_accounts', {
    ...books.stamp('BA', creditorId),
    account_number_ending: accountNumber.slice(-2),
    bank_name: 'SANDBOX BANK',
    links: { customer: customer.id },
  });
  const mandate = books.put('mandates', {
    ...books.stamp('MD', creditorId),
    scheme: 'bacs',
    status: 'pending_submission',
    metadata: {},
    links: { customer: customer.id, customer_bank_account: account.id },
    failsNext: accountNumber === EMPTY_ACCOUNT ? ['refer_to_payer'] : [],
  });
  announce(books, 'mandates', mandate, 'created');
  return mandate;
}

export function fulfil(books: Books, request: Rows['billing_requests'], holder?: AccountHolder): Mandate {
  const mandate = createMandate(books, request.creditorId, holder);
  const links = { customer: mandate.links.customer, mandate_request_mandate: mandate.id };
  books.put('billing_requests', { ...request, status: 'fulfilled', links });
  announce(books, 'billing_requests', request, 'fulfilled', { links });
  return mandate;
}

/** Its payments that have not gone to the bank are canceled with it. */
export function endMandate(
  books: Books,
  mandate: Mandate,
  status: 'cancelled' | 'failed' | 'expired',
): Mandate {
  if (!isChargeable(mandate)) throw invalidState('cancellation_failed', 'This mandate has ended already');
  const cause = status === 'failed' ? 'invalid_bank_details' : `mandate_${status}`;
  announce(books, 'mandates', mandate, status, { cause });
  for (const payment of books.all('payments', mandate.creditorId)) {
    if (payment.links.mandate !== mandate.id || payment.status !== 'pending_submission') continue;
    books.put('payments', { ...payment, status: 'cancelled' });
    announce(books, 'payments', payment, 'cancelled', { cause });
  }
  return books.put('mandates', { ...mandate, status });
}

export function replaceMandate(books: Books, mandate: Mandate): Mandate {
  const next = books.put('mandates', { ...mandate, ...books.stamp('MD', mandate.creditorId) });
  books.put('mandates', {
    ...mandate,
    status: 'cancelled',
    links: { ...mandate.links, new_mandate: next.id },
  });
  announce(books, 'mandates', mandate, 'replaced', {
    cause: 'scheme_identifier_changed',
    links: { new_mandate: next.id },
  });
  return next;
}
