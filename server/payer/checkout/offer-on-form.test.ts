import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chargeOf } from '../../../shared/forms/covered-fee.ts';
import { chargeToday } from '../../../shared/forms/option-charges.ts';
import { templateProblems } from '../../../shared/forms/template-problems.ts';
import { templateSettings } from '../../../shared/forms/template-schemas.ts';
import { FREQUENCIES } from '../../../shared/plans/frequency.ts';
import { addDays } from '../../../shared/platform/calendar.ts';
import { CAMP_TERMS, NO_DOWN_PAYMENT } from '../../testing/actors.ts';
import { anyTerms } from '../../testing/any-terms.ts';
import { startWorld } from '../../testing/world.ts';

const [WEEK, BUS] = [randomUUID(), randomUUID()];
const PRICED = {
  name: 'Camp 2027',
  pricing: {
    kind: 'options',
    options: [
      { id: WEEK, label: 'Camp week', priceCents: 40_000, maxQuantity: 4 },
      { id: BUS, label: 'Bus', priceCents: 5000 },
    ],
  },
};
const OPEN_TOTAL = { ...NO_DOWN_PAYMENT, totalAmountCents: null };

test.each([
  ['spread', [], [45_000, 45_000]],
  ['collect_today', [30_000], [30_000, 30_000]],
])(
  'someone who joins on 15 March a plan due from 1 March pays by the rule “%s”, and nothing after 1 May',
  async (lateJoin, today, later) => {
    const world = await startWorld({ today: '2027-03-15' });
    const fixedDates = ['2027-03-01', '2027-04-01', '2027-05-01'];
    const id = await world.enroll({
      ...NO_DOWN_PAYMENT,
      totalAmountCents: 90_000,
      frequency: 'fixed_dates',
      fixedDates,
      lateJoin,
    });
    expect([world.charged(), await world.upcoming(id)]).toEqual([
      today,
      [`2027-04-01 ${later[0]}`, `2027-05-01 ${later[1]}`],
    ]);

    await world.chargeOn('2027-04-01', '2027-05-01');
    expect([(await world.plan(id)).status, world.charged()]).toEqual(['completed', [...today, ...later]]);
  },
);

test('on every kind of schedule, what the payer is shown is what is stored, and what is charged on those days', async () => {
  const today = '2027-01-31';
  const world = await startWorld({ today });
  const shown = new Map();
  for (const [seed, frequency] of [...FREQUENCIES, ...FREQUENCIES].entries()) {
    for (const { terms, choices } of fc.sample(anyTerms(frequency, today, 3), { seed, numRuns: 40 })) {
      const settings = templateSettings.parse({ ...CAMP_TERMS, ...terms });
      if (
        !terms.installmentCount ||
        Object.keys(templateProblems(settings, { today, currency: 'USD', locale: 'en-US' })).length > 0
      )
        continue;
      const form = await world.publishForm(terms);
      const option = (await world.anonymous.checkout.quote({ ...form.address, choices })).options.find(
        ({ kind }) => kind === 'plan',
      );
      if (!option) continue;
      const id = await world.enrollOn(form, { choices });
      const line = ({ dueDate, amountCents }) => ({ dueDate, amountCents });
      expect((await world.plan(id)).installments.map(line)).toEqual(option.installments.map(line));
      const later = option.installments
        .filter(({ dueToday }) => !dueToday)
        .map((each) => [addDays(each.dueDate, -option.chargeDaysBefore), chargeOf(each)]);
      shown.set(id, [...(option.dueTodayCents > 0 ? [[today, chargeToday(option)]] : []), ...later]);
      break;
    }
  }
  expect(shown.size).toBe(2 * FREQUENCIES.length);

  const charges = [...shown.values()].flat();
  await world.chargeOn(...[...new Set(charges.map(([day]) => day))].sort());
  for (const [id, expected] of shown) {
    const { status, contributions } = await world.plan(id);
    expect([status, contributions.map(({ receivedOn, amountCents }) => [receivedOn, amountCents])]).toEqual([
      'completed',
      expected,
    ]);
  }
  expect(world.charged().sort()).toEqual(charges.map(([, cents]) => cents).sort());
});

test('the order sets the total, and its lines stay as they were priced on the day', async () => {
  const world = await startWorld();
  const form = await world.publishForm(
    [
      { ...OPEN_TOTAL, name: 'Monthly', installmentCount: 5, discountBasisPoints: 1000 },
      { ...OPEN_TOTAL, name: 'Halves', installmentCount: 2 },
    ],
    [],
    PRICED,
  );
  const choices = { quantities: { [WEEK]: 2, [BUS]: 1 } };
  const plan = await world.plan(await world.enrollOn(form, { choices, title: 'Halves' }));
  await world.enrollOn(form, { choices, kind: 'full', email: 'bo@example.org' });

  expect([plan.name, plan.totalAmountCents, world.charged()]).toEqual([
    'Camp 2027',
    85_000,
    [42_500, 76_500],
  ]);
  expect((await world.staff.submissions.get({ id: plan.formSubmissionId })).orderLines).toMatchObject([
    { label: 'Camp week', quantity: 2, priceCents: 40_000 },
    { label: 'Bus', quantity: 1, priceCents: 5000 },
  ]);
  expect((await world.mail('Receipt 2'))[0].text).toMatch(
    /2 × Camp week: \$800\.00[^]*Discount for paying in full: -\$85\.00[^]*Amount paid: \$765\.00/,
  );
});

test('a quote for one order buys no other, and an order that the form does not allow is refused in words', async () => {
  const world = await startWorld();
  const form = await world.publishForm(OPEN_TOTAL, [], PRICED);
  const input = await world.fillIn(form, { choices: { quantities: { [WEEK]: 1 } } });
  const submit = (changes) => world.anonymous.checkout.submit({ ...input, ...changes });

  expect(await submit({ choices: { quantities: { [WEEK]: 4 } } })).toEqual({ status: 'changed' });
  await expect(submit({ choices: { quantities: { [WEEK]: 5 } }, quoteId: null })).rejects.toMatchObject({
    cause: { fields: { choices: 'Choose at most 4 of “Camp week”.' } },
  });
  expect(world.intents()).toEqual([]);
});

test('a template cannot lose the total that another form takes its price from', async () => {
  const world = await startWorld();
  const [template] = (await world.publishForm()).blocks[0].templates;
  await expect(world.publishForm({ ...template, totalAmountCents: null }, [], PRICED)).rejects.toThrow(
    'takes its price from this template',
  );
  await expect(world.publishForm(OPEN_TOTAL)).rejects.toThrow('Enter an amount.');
});

test('a plan that charges early is reminded, charged, retried and moved by the day of the charge', async () => {
  const world = await startWorld();
  const planId = await world.enroll({
    totalAmountCents: 40_000,
    installmentCount: 3,
    chargeDaysBefore: 5,
    reminderDaysBefore: 2,
  });
  await world.declineNext(planId);
  world.goTo('2027-02-02');
  expect([await world.runReminders(), (await world.plan(planId)).nextChargeDate]).toEqual([0, '2027-02-05']);
  await world.liveUntil('2027-02-06');

  expect((await world.mail('Upcoming'))[0].text).toContain('will be charged on February 5, 2027');
  expect((await world.plan(planId)).installments[0]).toMatchObject({
    dueDate: '2027-02-10',
    status: 'paid',
    chargedAmountCents: 10_000,
    reminderSentAt: new Date('2027-02-03T16:00Z'),
    failures: [{ at: new Date('2027-02-05T16:00Z'), reason: 'The card has insufficient funds.' }],
  });
  await world.staff.plans.changeNextDate({ planId, date: '2027-03-08' });
  expect((await world.plan(planId)).nextChargeDate).toBe('2027-03-08');

  // Both that are left have reached their day, and only one is taken.
  await world.chargeOn('2027-04-06', '2027-04-06');
  expect([world.charged().length, (await world.plan(planId)).nextChargeDate]).toEqual([3, '2027-05-05']);
});
