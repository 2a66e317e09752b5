import { id } from '../../../shared/platform/value-schemas.ts';
import { letterheadOf } from '../../orgs/letterhead.ts';
import type { Organization } from '../../orgs/tables.ts';
import { People } from '../../people/tables.ts';
import { Contributions } from '../../plans/contributions/tables.ts';
import { Submissions } from '../../plans/submissions/tables.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { renderPdf } from '../../platform/pdf/render-pdf.ts';
import { type Receipt, receiptBlocks } from './receipt-blocks.ts';

interface ReceiptRef {
  id: string;
  /** Set when a payer is asking, so that anyone else's receipt is reported as not found. */
  personId?: string;
}

async function readReceipt({ db }: App, { id: orgId }: Organization, ref: ReceiptRef): Promise<Receipt> {
  const payment =
    id.safeParse(ref.id).success &&
    (await db.findOne(Contributions, { ...ref, orgId, receiptNumber: { $ne: null } }));
  if (!payment) throw new AppError('not_found', 'That receipt does not exist.');

  const { personId, paymentPlanId, formSubmissionId, excessCents } = payment;
  // A duplicate payment of a checkout is recorded wholly as excess. It bought nothing, so its receipt lists no order.
  const isInFull = paymentPlanId === null && formSubmissionId !== null && excessCents === 0;
  return {
    payment,
    payerName: (await db.findOneOrFail(People, { orgId, id: personId })).name,
    order: isInFull ? await db.findOne(Submissions, { orgId, id: formSubmissionId }) : null,
    since: await db.find(
      Contributions,
      { orgId, originalId: payment.id },
      { orderBy: { receivedAt: 'asc', id: 'asc' } },
    ),
  };
}

export async function printReceipt(
  app: App,
  org: Organization,
  ref: ReceiptRef,
): Promise<{ name: string; content: Buffer }> {
  const receipt = await readReceipt(app, org, ref);
  const number = String(receipt.payment.receiptNumber);
  const content = await renderPdf({
    title: `Receipt ${number} from ${org.name}`,
    locale: org.locale,
    createdAt: app.clock.now(),
    letterhead: await letterheadOf(app, org),
    blocks: receiptBlocks(org, receipt),
  });
  return { name: `${org.slug}-receipt-${number}.pdf`, content };
}
