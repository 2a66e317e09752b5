import { Webhook, WebhookVerificationError } from 'standardwebhooks';
import { attemptReport } from '../../../shared/payer/pledge-schemas.ts';
import { type Caller, getOrg } from '../../orgs/org.ts';
import { Plans } from '../../plans/tables.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { hookSecretOf } from './hook-secret.ts';

export const SIGNATURE_HEADERS = ['webhook-id', 'webhook-timestamp', 'webhook-signature'];

interface Delivery {
  bytes: Buffer;
  json: unknown;
  headers: Record<string, string>;
}

function isSigned(secret: string, { bytes, headers }: Delivery): boolean {
  try {
    new Webhook(secret).verify(bytes, headers, { jsonParse: false });
    return true;
  } catch (error) {
    if (error instanceof WebhookVerificationError) return false;
    throw error;
  }
}

/**
 * Authenticates a report from a collector: another system that collects a pledge. The pledge that the report names
 * decides which organization's secret to check. Every refusal has the same message, so a stranger cannot learn which
 * pledges exist.
 */
export async function admitCollector(app: App, delivery: Delivery): Promise<Caller> {
  const named = attemptReport.pick({ pledgeId: true }).safeParse(delivery.json).data;
  const plan = named && (await app.db.findOne(Plans, { id: named.pledgeId }));
  const secret = plan && (await hookSecretOf(app, plan.orgId));
  if (!plan || !secret || !isSigned(secret, delivery)) {
    throw new AppError(
      'unauthenticated',
      'The signature is wrong or more than five minutes old, or pledgeId names no pledge of the organization that signed.',
    );
  }
  return { org: await getOrg(app, plan.orgId), actor: { type: 'collector' }, permissions: [] };
}
