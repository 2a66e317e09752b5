import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attemptAfter } from './attempt-after.ts';

const now = new Date('2027-02-10T16:00:00Z');
const attempt = {
  orgId: 'camp',
  amountCents: 5000,
  currency: 'USD',
  status: 'processing',
  checkCount: 0,
  gatewayPaymentId: null,
};
const payment = { gatewayId: 'pi_1', orgId: 'camp', amountCents: 5000, currency: 'USD' };
const succeeded = { kind: 'succeeded', payment };

test.each([{ orgId: 'club' }, { amountCents: 4999 }, { currency: 'EUR' }])(
  'a success that differs in %o settles nothing',
  (difference) => {
    expect(attemptAfter(attempt, { ...succeeded, payment: { ...payment, ...difference } }, now).status).toBe(
      'unknown',
    );
  },
);

test('a refusal closes a first call, but not one that another process may have resent', () => {
  const refused = { kind: 'refused', reason: 'rate_limited', detail: '' };
  expect([0, 1].map((checkCount) => attemptAfter({ ...attempt, checkCount }, refused, now).status)).toEqual([
    'canceled',
    'unknown',
  ]);
});

test('whatever else is heard, in whatever order, a success stands', () => {
  const other = fc.constantFrom(
    ...[
      'pending',
      'requires_action',
      'unconfirmed',
      'canceled',
      'unknown',
      'refused',
      'absent',
      'succeeded',
    ].map((kind) => ({ kind, payment })),
    { kind: 'declined', payment, decline: { reason: 'declined' } },
  );
  fc.assert(
    fc.property(fc.array(other), fc.array(other), (before, after) => {
      expect(
        [...before, succeeded, ...after].reduce(
          (state, gatewayAnswer) => attemptAfter(state, gatewayAnswer, now),
          attempt,
        ).status,
      ).toBe('succeeded');
    }),
    { seed: 14 },
  );
});
