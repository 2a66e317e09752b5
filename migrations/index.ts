import { organizations } from './0001-organizations.ts';
import { staff } from './0002-staff.ts';
import { forms } from './0003-forms.ts';
import { plans } from './0004-plans.ts';
import { payments } from './0005-payments.ts';
import { mailAndAudit } from './0006-mail-and-audit.ts';
import { installation } from './0007-installation.ts';
import { reversals } from './0008-reversals.ts';
import { webhooksAndAttention } from './0009-webhooks-and-attention.ts';
import { twoFactor } from './0010-two-factor.ts';
import { staffConsole } from './0011-staff-console.ts';
import { listIndexes } from './0012-list-indexes.ts';
import { barredMethods } from './0013-barred-methods.ts';
import { offers } from './0014-offers.ts';
import { giving } from './0015-giving.ts';
import { apiKeys } from './0016-api-keys.ts';
import { events } from './0017-events.ts';
import { country } from './0018-country.ts';
import { directDebit } from './0019-direct-debit.ts';
import { subscriptionsAndReview } from './0020-subscriptions-and-review.ts';
import { statements } from './0021-statements.ts';
import { giftAid } from './0022-gift-aid.ts';
import { payouts } from './0023-payouts.ts';
import { imports } from './0024-imports.ts';
import { xero } from './0025-xero.ts';
import { suggestions } from './0026-suggestions.ts';
import { bankStatements } from './0027-bank-statements.ts';
import { largeBooks } from './0030-large-books.ts';
import { mailOrder } from './0031-mail-order.ts';
import { anyProvider } from './0032-any-provider.ts';

/** SQL by name, in order. A released entry is never edited, renamed or removed. */
export const MIGRATIONS: Record<string, string> = {
  '0001-organizations': organizations,
  '0002-staff': staff,
  '0003-forms': forms,
  '0004-plans': plans,
  '0005-payments': payments,
  '0006-mail-and-audit': mailAndAudit,
  '0007-installation': installation,
  '0008-reversals': reversals,
  '0009-webhooks-and-attention': webhooksAndAttention,
  '0010-two-factor': twoFactor,
  '0011-staff-console': staffConsole,
  '0012-list-indexes': listIndexes,
  '0013-barred-methods': barredMethods,
  '0014-offers': offers,
  '0015-giving': giving,
  '0016-api-keys': apiKeys,
  '0017-events': events,
  '0018-country': country,
  '0019-direct-debit': directDebit,
  '0020-subscriptions-and-review': subscriptionsAndReview,
  '0021-statements': statements,
  '0022-gift-aid': giftAid,
  '0023-payouts': payouts,
  '0024-imports': imports,
  '0025-xero': xero,
  '0026-suggestions': suggestions,
  '0027-bank-statements': bankStatements,
  '0030-large-books': largeBooks,
  '0031-mail-order': mailOrder,
  '0032-any-provider': anyProvider,
};
