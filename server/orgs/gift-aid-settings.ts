import type { GiftAidSettings } from '../../shared/tax/gift-aid-schemas.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { recordAudit } from './audit/audit-log.ts';
import type { Caller } from './org.ts';
import { type Organization, Organizations } from './tables.ts';

/** Null unless the organization is in the UK and has turned Gift Aid on. */
export function giftAidOf({ country, giftAid }: Organization): GiftAidSettings | null {
  return country === 'GB' && giftAid?.isEnabled ? giftAid : null;
}

export function requireGiftAid(org: Organization): GiftAidSettings {
  const settings = giftAidOf(org);
  if (!settings)
    throw new AppError(
      'conflict',
      'Gift Aid is only available to a UK charity that has turned it on in Settings.',
    );
  return settings;
}

export function saveGiftAidSettings(
  app: App,
  { org, actor }: Caller,
  giftAid: GiftAidSettings,
): Promise<void> {
  if (org.country !== 'GB')
    throw new AppError('conflict', 'Gift Aid is only available in the United Kingdom.');
  return inTransaction(app, async (tx) => {
    await tx.db.nativeUpdate(Organizations, { id: org.id }, { giftAid, updatedAt: tx.clock.now() });
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'org.gift_aid_changed', subjectId: org.id, details: giftAid },
    ]);
  });
}
