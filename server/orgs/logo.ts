import { type App, inTransaction } from '../platform/app.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { digestOf } from '../platform/digest.ts';
import { AppError } from '../platform/errors.ts';
import { recordAudit } from './audit/audit-log.ts';
import type { Caller } from './org.ts';
import { type Logo, Logos, Organizations } from './tables.ts';

/**
 * The two formats that every mail program shows, recognized by their first bytes. SVG is not allowed, because it can
 * carry scripts.
 */
const SIGNATURES = { 'image/png': '89504e470d0a1a0a', 'image/jpeg': 'ffd8ff' };

function contentTypeOf(content: Buffer): string {
  const start = content.subarray(0, 8).toString('hex');
  const match = Object.entries(SIGNATURES).find(([, signature]) => start.startsWith(signature));
  if (!match)
    throw new AppError('invalid', 'That file is not a PNG or JPEG picture. Save it as one and try again.');
  return match[0];
}

/** Null removes the logo. */
export function setLogo(app: App, { org, actor }: Caller, content: Buffer | null): Promise<void> {
  return inTransaction(app, async (tx) => {
    const logoDigest = content && digestOf(content).slice(0, 16);
    await tx.db.nativeUpdate(Organizations, { id: org.id }, { logoDigest, updatedAt: tx.clock.now() });
    await tx.db.nativeDelete(Logos, { orgId: org.id });
    if (content)
      await insertRows(tx.db, Logos, [{ orgId: org.id, contentType: contentTypeOf(content), content }]);
    await recordAudit(tx, [{ orgId: org.id, actor, action: 'org.logo_changed', subjectId: org.id }]);
  });
}

export function findLogo({ db }: App, orgId: string): Promise<Logo | null> {
  return db.findOne(Logos, { orgId });
}
