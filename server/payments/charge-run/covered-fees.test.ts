import { expect, test } from 'vitest';
import { startWorld } from '../../testing/world.ts';

/** $100 down and three of $100, each with 2.9% + 30 cents on top. */
async function covering(choices = {}) {
  const world = await startWorld();
  const planId = await world.enroll(
    { totalAmountCents: 40_000, installmentCount: 3, allowFeeCover: true },
    { choices: { coversFees: true }, ...choices },
  );
  const fees = async () => (await world.staff.reports.giving()).coveredFees.amountCents;
  return { world, planId, fees, paymentId: (await world.staff.contributions.list()).rows[0].id };
}

test('a payer who covers fees is charged $103.30, the balance falls by $100, and the fee is reported apart', async () => {
  const { world, planId, fees } = await covering();
  world.goTo('2027-02-07');
  await world.runReminders();
  await world.chargeOn('2027-02-10');

  const plan = await world.plan(planId);
  expect([world.charged(), plan.remainingAmountCents, await fees()]).toEqual([[10_330, 10_330], 20_000, 660]);
  expect(plan.installments[0]).toMatchObject({ amountCents: 10_000, chargedAmountCents: 10_330 });
  expect(plan.authorization.schedule[0]).toMatchObject({ amountCents: 10_000, feeCents: 330 });
  expect((await world.mail('Upcoming'))[0].text).toContain('$103.30 is due');
  expect((await world.mail('Receipt 2'))[0].text).toMatch(
    /fee that you covered: \$3\.30[^]*paid: \$103\.30[^]*balance: \$200\.00/,
  );
});

test('no fee is added unless the template allows it and the payer asks', async () => {
  const world = await startWorld();
  await world.enroll({}, { choices: { coversFees: true } });
  await world.enroll({ allowFeeCover: true });
  expect(world.charged()).toEqual([10_000, 10_000]);
});

test('several installments paid at once carry one fee, and a check carries none', async () => {
  const { world, planId, fees } = await covering();
  world.goTo('2027-03-10');
  await world.payByLink(world.linkFor(planId), { choice: 1 });
  await world.staff.plans.recordPayment({
    planId,
    amountCents: 10_000,
    method: 'check',
    receivedOn: '2027-03-10',
  });
  expect([world.charged(), (await world.plan(planId)).status, await fees()]).toEqual([
    [10_330, 20_629],
    'completed',
    959,
  ]);
});

test.each(['plan', 'full'])('a refund gives the fee back last (%s)', async (kind) => {
  const { world, fees, paymentId } = await covering({ kind });
  const [charged] = world.charged();
  const fee = await fees();
  await world.refund(paymentId, charged - fee);
  expect(await fees()).toBe(fee);
  await world.refund(paymentId, 100);
  await world.refund(paymentId, fee - 100);
  expect([await fees(), await world.attention()]).toEqual([0, []]);
});

test('a dispute takes the fee too, makes only the installment owed, and gives both back when it is won', async () => {
  const { world, planId, fees } = await covering();
  const disputeId = world.sandbox.stripe.openDispute(world.intents()[0].id);
  await world.deliverWebhooks();
  expect([(await world.plan(planId)).remainingAmountCents, await fees()]).toEqual([40_000, 0]);
  world.sandbox.stripe.closeDispute(disputeId, 'won');
  await world.deliverWebhooks();
  expect([(await world.plan(planId)).remainingAmountCents, await fees()]).toEqual([30_000, 330]);
});

test('more installments mean more fees, so the payer must accept them', async () => {
  const { world, planId } = await covering();
  const inSix = { planId, installmentCount: 6, frequency: 'monthly', firstDueDate: '2027-02-10' };
  expect((await world.staff.plans.respread(inSix)).outcome).toBe('proposed');
});
