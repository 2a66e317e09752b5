import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CHARGE, sandboxFixture } from '../../../testing/sandbox-fixture.ts';

const referenceDir = process.env.PLEDGELINE_REFERENCE_DIR ?? '';

/** Required by the SDK's declarations, which are newer than the fixtures. */
const NEWER_FIELDS: Partial<Record<string, string[]>> = {
  payment_intent: ['allowed_payment_method_types', 'payment_record'],
  setup_intent: ['allowed_payment_method_types'],
  refund: ['application'],
  dispute: ['evidence.appeal', 'evidence_details.submission_method', 'intended_submission_method'],
};

/** Optional in the SDK's declarations: how an account is run, and a list that has to be expanded. */
const OMITTED_FIELDS: Partial<Record<string, string[]>> = {
  account: [
    'business_profile',
    'controller',
    'external_accounts',
    'future_requirements',
    'requirements',
    'settings',
    'tos_acceptance',
  ],
  charge: ['refunds'],
};

/** Fields that one side lacks or holds another kind of value in. Either side may hold null anywhere. */
function differences(ours: unknown, theirs: unknown, path: string[] = []): string[] {
  if (ours === undefined || theirs === undefined) return [path.join('.')];
  if (ours === null || theirs === null) return [];
  if (typeof ours !== typeof theirs || Array.isArray(ours) !== Array.isArray(theirs)) return [path.join('.')];
  const isFreeForm = Array.isArray(ours) || ['metadata', 'capabilities'].includes(path.at(-1) ?? '');
  if (typeof ours !== 'object' || isFreeForm) return [];
  return Object.keys({ ...ours, ...(theirs as object) }).flatMap((field) =>
    differences(Reflect.get(ours, field), Reflect.get(theirs as object, field), [...path, field]),
  );
}

describe.skipIf(!referenceDir)('beside the fixtures that Stripe publishes', () => {
  test('every object has the same fields, with the same kinds of value', async () => {
    const { resources } = JSON.parse(readFileSync(join(referenceDir, 'stripe', 'fixtures3.json'), 'utf8'));
    const { api, sandbox, keys } = await sandboxFixture();
    const payment = await api.paymentIntents.create(CHARGE);
    const refund = await api.refunds.create({ payment_intent: payment.id });
    sandbox.stripe.openDispute(payment.id);
    await api.paymentIntents.create({ ...CHARGE, amount: 100_000 });
    const [payout] = sandbox.stripe.payOut(keys.secretKey);
    const events = sandbox.stripe.takeWebhooks(keys.secretKey).map(({ body }) => JSON.parse(body));
    const objects = [
      refund,
      ...(await api.disputes.list()).data,
      await api.payouts.retrieve(payout),
      ...(await api.balanceTransactions.list({ payout })).data,
      ...events.map(({ data }) => data.object),
      // What an event holds differs with its type.
      ...events.map((event) => ({ ...event, data: null })),
      payment,
      sandbox.stripe.paymentMethod(payment.payment_method as string),
      await api.setupIntents.create({ confirm: true, payment_method: 'pm_card_visa' }),
      await api.customers.create({ name: 'Maria Lopez', email: 'maria@example.org' }),
      await api.accounts.retrieveCurrent(),
    ];

    for (const object of objects) {
      const excused = [NEWER_FIELDS, OMITTED_FIELDS].flatMap((fields) => fields[object.object] ?? []);
      const unexcused = differences(object, resources[object.object]).filter(
        (field) => !excused.includes(field),
      );
      expect.soft(unexcused, object.object).toEqual([]);
    }
  });
});
