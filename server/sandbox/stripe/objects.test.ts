import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CHARGE, sandboxFixture } from '../../testing/sandbox-fixture.ts';

const referenceDir = process.env.PLEDGELINE_REFERENCE_DIR ?? '';

/** Required by the SDK's declarations, which are newer than the fixtures. */
const NEWER_FIELDS = ['allowed_payment_method_types', 'payment_record'];

/** Optional in the SDK's declarations, and about running an account, which the sandbox does not model. */
const OMITTED_ACCOUNT_FIELDS = [
  'business_profile',
  'controller',
  'external_accounts',
  'future_requirements',
  'requirements',
  'settings',
  'tos_acceptance',
];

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
    const { api, sandbox } = await sandboxFixture();
    const payment = await api.paymentIntents.create(CHARGE);
    const objects = [
      payment,
      sandbox.stripe.paymentMethod(payment.payment_method as string),
      await api.setupIntents.create({ confirm: true, payment_method: 'pm_card_visa' }),
      await api.customers.create({ name: 'Maria Lopez', email: 'maria@example.org' }),
      await api.accounts.retrieveCurrent(),
    ];

    for (const object of objects) {
      const excused = object.object === 'account' ? OMITTED_ACCOUNT_FIELDS : NEWER_FIELDS;
      const unexcused = differences(object, resources[object.object]).filter(
        (field) => !excused.includes(field),
      );
      expect(unexcused, object.object).toEqual([]);
    }
  });
});
