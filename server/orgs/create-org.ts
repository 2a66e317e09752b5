import { COUNTRY_DEFAULTS } from '../../shared/orgs/countries.ts';
import type { NewOrg } from '../../shared/orgs/org-schemas.ts';
import type { Currency } from '../../shared/platform/money.ts';
import type { Transaction } from '../platform/app.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { AppError } from '../platform/errors.ts';
import { newId } from '../platform/ids.ts';
import { recordAudit } from './audit/audit-log.ts';
import { addMember } from './members.ts';
import { Funds, type Organization, Organizations } from './tables.ts';

function countryUsing(currency: Currency): string {
  return Object.keys(COUNTRY_DEFAULTS).find((code) => COUNTRY_DEFAULTS[code]?.currency === currency) ?? 'US';
}

export async function createOrg(
  tx: Transaction,
  input: NewOrg & { adminId: string; isSample?: boolean },
): Promise<Organization> {
  const now = tx.clock.now();
  const country = input.country ?? countryUsing(input.currency);
  // The fallback is en-GB because most countries write the day before the month.
  const locale = COUNTRY_DEFAULTS[country]?.locale ?? 'en-GB';
  const org: Organization = {
    id: newId(),
    slug: input.slug,
    name: input.name,
    timeZone: input.timeZone,
    currency: input.currency,
    locale,
    country,
    legalName: null,
    taxId: null,
    postalAddress: null,
    receiptPolicy: 'every',
    brandColor: '#1f6f5c',
    logoDigest: null,
    giftAid: null,
    contactEmail: input.adminEmail,
    platformName: 'Pledgeline',
    retryDays: [1, 3, 7],
    retryBackoff: 'list',
    retryPayday: 'none',
    reminderDaysBefore: 3,
    maxRetryAttempts: 3,
    payersMayCancelFees: false,
    payersMayRescheduleFees: false,
    retryEndStatus: 'failed',
    isSample: input.isSample ?? false,
    createdAt: now,
    updatedAt: now,
  };
  await insertRows(tx.db, Organizations, [org], { skipConflicts: true });
  if ((await tx.db.count(Organizations, { id: org.id })) === 0) {
    const message = `Another organization already has the short name “${org.slug}”.`;
    throw new AppError('conflict', message, { slug: message });
  }

  await addMember(tx, { orgId: org.id, userId: input.adminId }, { role: 'admin', roleId: null }, now);
  await insertRows(tx.db, Funds, [
    { id: newId(), orgId: org.id, name: 'General', archived: false, createdAt: now },
  ]);
  await recordAudit(tx, [
    { orgId: org.id, actor: { type: 'operator' }, action: 'org.created', subjectId: org.id },
  ]);
  return org;
}
