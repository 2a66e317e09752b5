import { expect, test } from 'vitest';
import { prune } from '../../operations/retention/prune.ts';
import { todayAt } from '../../orgs/org.ts';
import { CARDS } from '../../testing/actors.ts';
import { directDebitIn } from '../../testing/direct-debit.ts';
import {
  CHARITY,
  claimRequestFor,
  declaring,
  DONOR,
  makeClaim,
  turnOnGiftAid,
} from '../../testing/gift-aid.ts';
import { readHmrcSchedule } from '../../testing/read-hmrc-schedule.ts';
import { startWorld } from '../../testing/world.ts';

async function startCharity() {
  const world = await startWorld({ currency: 'GBP', timeZone: 'Europe/London' });
  await turnOnGiftAid(world);
  const { staff } = world;
  const form = await world.publishGiving();
  const today = () => todayAt(world.app, world.org);
  const payments = async () =>
    (await staff.contributions.list({ kind: 'payment', sort: 'receipt', order: 'asc' })).rows;
  const download = async (id) => Buffer.from((await staff.giftAid.downloadSchedule({ id })).base64, 'base64');
  const once = (amountCents: number) => ({ kind: 'full', choices: { amountCents, gift: { timing: 'now' } } });
  return {
    ...world,
    form,
    once,
    payments,
    download,
    giveOnce: (amountCents: number, rest = {}) => world.enrollOn(form, { ...once(amountCents), ...rest }),
    statuses: async () => (await payments()).map(({ giftAid }) => giftAid),
    ann: async () =>
      staff.people.get((await world.rows(`select id from people where email = 'ann@example.org'`))[0]),
    /** Makes and files a claim, and returns its over-claimed tax and its amounts as the file has them. */
    async file() {
      const { id } = await makeClaim(world, today());
      await staff.giftAid.markFiled({ id });
      const { overclaimedTax, donations } = readHmrcSchedule(await download(id), today());
      return [overclaimedTax, ...donations.map((row) => row.split('|').at(-1))];
    },
  };
}

test('a £50 gift that is reversed is left out of the claim, or paid back on the next one, once', async () => {
  const world = await startCharity();
  const { stripe } = world.sandbox;
  await world.give({ amountCents: 5000 }, { giftAid: declaring('this_gift') });
  await world.giveOnce(5000, { giftAid: declaring('this_gift') });
  await world.giveOnce(2000, { giftAid: declaring('this_gift') });
  await world.chargeOn('2027-02-10');
  stripe.openDispute(world.intents()[1].id);
  await world.deliverWebhooks();
  expect(await world.statuses()).toEqual(['claimable', 'refunded', 'claimable', 'claimable']);
  expect(await world.file()).toEqual(['', '50.00', '20.00', '50.00']);

  const dispute = stripe.openDispute(world.intents()[0].id);
  await world.deliverWebhooks();
  await world.refund((await world.payments())[2].id, 501);
  expect(await world.statuses()).toEqual(['to_repay', 'refunded', 'to_repay', 'claimed']);
  await expect(world.file()).rejects.toThrow(/waits for a claim/);
  await world.giveOnce(1000, { giftAid: declaring('this_gift') });
  await world.staff.giftAid.withdrawClaim(await makeClaim(world, '2027-02-10'));
  expect(await world.file()).toEqual(['13.76', '10.00']);
  expect(await world.statuses()).toEqual(['repaid', 'refunded', 'claimed', 'claimed', 'claimed']);

  stripe.closeDispute(dispute, 'won');
  await world.deliverWebhooks();
  expect(await world.file()).toEqual(['', '50.00']);
  await expect(world.file()).rejects.toThrow(/no gift to claim/);
});

test('a £50 Direct Debit that fails after it was paid out leaves the claim, or is paid back on the next', async () => {
  const world = await startCharity();
  const debit = await directDebitIn(world);
  for (const amountCents of [5000, 5000, 2000])
    await debit.give({ amountCents, timing: 'now' }, { giftAid: declaring('this_gift') });
  async function failLate(index: number) {
    world.sandbox.gocardless.failLate(debit.payments()[index].id);
    await debit.deliverWebhooks();
  }
  world.goTo('2027-01-20');
  await debit.deliverWebhooks();
  expect(debit.payments().map(({ status }) => status)).toEqual(['paid_out', 'paid_out', 'paid_out']);

  await failLate(0);
  expect((await world.file()).sort()).toEqual(['', '20.00', '50.00']);

  await failLate(1);
  await world.giveOnce(1000, { giftAid: declaring('this_gift') });
  expect(await world.file()).toEqual(['12.50', '10.00']);
});

test('a declaration on a form covers only its own gift until the address’s owner confirms it', async () => {
  const world = await startCharity();
  const { ownGiftAid, checkout, portal } = world.anonymous;
  await world.giveOnce(1000);
  const input = await world.fillIn(world.form, {
    ...world.once(2000),
    name: 'Someone Else',
    card: CARDS.needsAuthentication,
    giftAid: declaring('past_and_future'),
  });
  expect(await checkout.submit({ ...input, giftAid: { ...input.giftAid, wording: 'Other words' } })).toEqual({
    status: 'changed',
  });
  await expect(
    checkout.submit({ ...input, giftAid: declaring('future', { postcode: 'LS1' }) }),
  ).rejects.toThrow(/postcode/);
  const { clientSecret } = await checkout.submit(input);
  expect((await world.ann()).giftAidDeclarations).toEqual([]);

  // The browser never comes back.
  world.sandbox.stripe.authenticate(clientSecret, 'pass');
  await world.deliverWebhooks();
  expect([(await world.ann()).name, await world.statuses()]).toEqual([
    'Ann Sample',
    ['no_declaration', 'claimable'],
  ]);
  expect((await world.mail('Gift Aid')).map(({ text }) => text)).toEqual([
    expect.stringContaining('covers only the gift that it was made with'),
  ]);

  const token = await world.portalToken();
  const [{ id, wording }] = (await portal.get({ token })).giftAid.declarations;
  expect(wording).toBe(input.giftAid.wording);
  const fee = await world.fillIn(await world.publishForm(), { email: 'bo@example.org' });
  expect(await checkout.submit({ ...fee, giftAid: declaring('future') })).toEqual({ status: 'changed' });
  await checkout.submit(fee);
  await expect(ownGiftAid.verify({ token: await world.portalToken('bo@example.org'), id })).rejects.toThrow(
    /not exist/,
  );
  await ownGiftAid.verify({ token, id });
  await ownGiftAid.correctAddress({ token, id, house: 'Rose Cottage', address: 'York', postcode: 'yo17hh' });
  world.goTo('2027-01-11');
  await ownGiftAid.cancel({ token });
  await world.giveOnce(3000);
  expect(await world.statuses()).toEqual(['claimable', 'claimable', 'fee', 'no_declaration']);
  expect((await world.ann()).giftAidDeclarations).toMatchObject([
    { postcode: 'YO1 7HH', canceledFrom: '2027-01-11' },
  ]);
  expect(JSON.stringify(await world.rows('select details from audit_log'))).not.toMatch(
    /Rose|Mill|LS1|YO1|Ann/,
  );

  await ownGiftAid.declare({ token, ...declaring('future') });
  await ownGiftAid.declare({ token, ...declaring('future') });
  expect([(await world.ann()).giftAidDeclarations.length, (await world.statuses())[3]]).toEqual([
    2,
    'claimable',
  ]);

  world.goTo('2031-04-06');
  expect(await world.statuses()).toEqual(['too_old', 'too_old', 'fee', 'too_old']);
});

test('staff fix a donor, claim each gift once, and pay back what proves not to qualify', async () => {
  const world = await startCharity();
  const { giftAid } = world.staff;
  const endDate = '2027-01-10';
  await world.giveOnce(1000);
  await world.giveOnce(2000);
  const oral = {
    ...DONOR,
    personId: (await world.ann()).id,
    source: 'oral',
    scope: 'past_and_future',
    declaredOn: endDate,
  };
  const { id } = await giftAid.declare({ ...oral, lastName: '王' });
  expect(await world.statuses()).toEqual(['no_declaration', 'no_declaration']);
  expect((await world.mail('Gift Aid'))[0].text).toMatch(/within 30 days[^]*12 Mill Lane/);
  expect(await giftAid.previewClaim({ endDate })).toMatchObject({
    giftCount: 0,
    toFix: [{ id, giftsCents: 3000 }],
  });
  await giftAid.correct({ ...DONOR, id, lastName: 'Wang' });

  const stale = await claimRequestFor(world, endDate);
  await giftAid.exclude({ contributionId: (await world.payments())[0].id, isExcluded: true });
  await expect(giftAid.createClaim(stale)).rejects.toThrow(/have changed/);
  const request = await claimRequestFor(world, endDate);
  const clicks = await Promise.allSettled([1, 2, 3].map(() => giftAid.createClaim(request)));
  expect(clicks.map(({ reason }) => reason?.code ?? 'made').sort()).toEqual(['CONFLICT', 'CONFLICT', 'made']);
  expect(await world.statuses()).toEqual(['excluded', 'claimed']);
  await expect(
    world.rows(`insert into gift_aid_claim_lines (org_id, claim_id, contribution_id, sequence, amount_cents)
                select org_id, claim_id, contribution_id, 0, 1 from gift_aid_claim_lines`),
  ).rejects.toThrow(/a_gift_is_claimed_once/);

  const [claim] = await giftAid.claims();
  const file = await world.download(claim.id);
  await giftAid.markFiled(claim);
  await expect(giftAid.withdrawClaim(claim)).rejects.toThrow(/has been filed/);
  await giftAid.correct({ ...DONOR, id, house: '99' });
  expect(await world.download(claim.id)).toEqual(file);

  world.goTo('2027-02-09');
  await giftAid.cancel({ id, from: '2027-02-09' });
  expect(await giftAid.previewClaim({ endDate })).toMatchObject({ overclaimedTaxCents: 500 });

  await giftAid.saveSettings({ ...CHARITY, isEnabled: false });
  expect([await world.statuses(), (await world.anonymous.checkout.form(world.form.address)).giftAid]).toEqual(
    [[null, null], null],
  );
});

test('erasure keeps a declaration for six years after the last gift claimed under it, and no other', async () => {
  const world = await startCharity();
  const holding = async (text: string) => {
    const tables = await world.rows(
      `select distinct table_name from information_schema.columns where column_name = 'org_id'`,
    );
    const searches = tables.map(
      ({ table_name }) => `select '${table_name}' as name from ${table_name} t where t::text like $1`,
    );
    return (await world.rows(searches.join(' union '), [`%${text}%`])).map(({ name }) => name);
  };
  await world.giveOnce(1000, { giftAid: declaring('this_gift', { house: 'Claimed House' }) });
  await world.file();
  await world.giveOnce(2000, { giftAid: declaring('future', { house: 'Unclaimed Lodge' }) });
  const { id } = await world.ann();
  expect((await world.staff.people.export({ id })).json).toContain('Unclaimed Lodge');
  await world.staff.people.erase({ id });
  expect([await holding('Claimed House'), await holding('Unclaimed Lodge'), await world.statuses()]).toEqual([
    ['gift_aid_declarations'],
    [],
    ['claimed', 'no_declaration'],
  ]);

  const keptOn = async (day: string) => {
    world.goTo(day);
    await prune(world.app);
    return [(await holding('Claimed House')).length, (await world.staff.giftAid.claims())[0].scheduleCount];
  };
  expect([await keptOn('2033-01-10'), await keptOn('2033-01-11')]).toEqual([
    [1, 1],
    [0, 0],
  ]);
  expect(await world.statuses()).toEqual(['claimed', 'too_old']);
});
