import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { ANN, MONTHLY, startRest } from '../../testing/rest.ts';

async function startCollecting() {
  const world = await startRest();
  const { secret } = await world.staff.attemptHook.rotate();
  const pledge = async (collection = 'PROVIDER', terms = {}) =>
    (await world.api('POST /pledges', { ...MONTHLY, donor: ANN, collection, ...terms })).body.id;
  function report(pledgeId, providerReference, status, rest = {}, { key = secret, at = new Date() } = {}) {
    const body = JSON.stringify({
      pledgeId,
      providerReference,
      status,
      amount: 2500,
      currency: 'USD',
      ...rest,
    });
    return world.as('')('POST /webhooks/pledge-attempt-result', body, {
      'webhook-id': 'msg_1',
      'webhook-timestamp': String(Math.floor(+at / 1000)),
      'webhook-signature': new Webhook(key).sign('msg_1', at, body),
    });
  }
  const read = async (id) => (await world.api(`GET /pledges/${id}`)).body;
  return { ...world, secret, pledge, report, read };
}

test('a signed success is recorded once, in any order, and even after the pledge has ended', async () => {
  const world = await startCollecting();
  const { report, read } = world;
  const [id, other, automatic] = [
    await world.pledge(),
    await world.pledge(),
    await world.pledge('AUTOMATIC'),
  ];
  const once = await world.pledge('MANUAL', { type: 'ONE_OFF', cadence: null });
  const { secret: clubs } = await (await world.addOrg('club')).staff.attemptHook.rotate();
  world.goTo('2027-01-15');
  const refused = [
    await world.api('POST /webhooks/pledge-attempt-result', { pledgeId: id }),
    await report(id, 'jan', 'SUCCESS', {}, { key: clubs }),
    await report(id, 'jan', 'SUCCESS', {}, { at: new Date(Date.now() - 600_000) }),
    await report(id, 'jan', 'SUCCESS', { amount: 25 }),
    await report(id, 'jan', 'SUCCESS', { currency: 'EUR' }),
    await report(id, 'jan', 'SUCCESS', { attemptAt: '2027-02-01T00:00:00Z' }),
    await report(automatic, 'jan', 'SUCCESS'),
  ];
  expect(refused.map(({ status }) => status)).toEqual([401, 401, 401, 400, 400, 400, 409]);

  await Promise.all(
    ['SUCCESS', 'PENDING', 'SUCCESS', 'FAILED', 'SUCCESS'].map((each) => report(id, 'jan', each)),
  );
  expect((await report(id, 'jan', 'FAILED')).body).toMatchObject({ status: 'SUCCESS', isRepeat: true });
  expect((await report(other, 'jan', 'SUCCESS')).status).toBe(409);
  expect(await read(id)).toMatchObject({
    amountPaid: 2500,
    nextRunAt: '2027-02-15',
    attempts: [{ status: 'SUCCESS', providerReference: 'jan' }],
  });
  expect(await world.mail(/receipt/i)).toHaveLength(1);

  world.goTo('2027-03-20');
  await report(id, 'feb', 'SUCCESS', { attemptAt: '2027-02-15T18:00:00Z' });
  expect((await read(id)).nextRunAt).toBe('2027-03-15');
  await report(id, 'mar', 'PENDING');
  expect((await world.api(`POST /pledges/${id}/cancel`)).body).toMatchObject({
    amountInFlight: 2500,
    message: expect.stringMatching(/on its way.*Another system collects/),
  });
  await report(id, 'mar', 'SUCCESS');
  expect(await read(id)).toMatchObject({ status: 'CANCELLED', amountInFlight: 0 });
  expect((await world.plan(id)).contributions.map((each) => [each.receivedOn, each.overpaidCents])).toEqual([
    ['2027-01-15', 0],
    ['2027-02-15', 0],
    ['2027-03-20', 2500],
  ]);
  expect(await world.attention()).toContainEqual(expect.objectContaining({ kind: 'overpayment' }));

  await report(once, 'once', 'SUCCESS');
  expect((await read(once)).status).toBe('COMPLETED');
  expect(JSON.stringify(await world.rows('select * from hook_secrets'))).not.toContain(world.secret.slice(6));
  await world.staff.attemptHook.rotate();
  expect((await report(other, 'apr', 'SUCCESS')).status).toBe(401);
});

test('reported failures fail a pledge once its retries are used up, hold nothing personal, and a success revives it', async () => {
  const world = await startCollecting();
  const { report, read } = world;
  const id = await world.pledge('MANUAL');
  world.goTo('2027-01-15');
  await report(id, 'one', 'FAILED', { failureReason: 'Ann Sample’s bank said no', metadata: ANN });
  for (const reference of ['one', 'two', 'three']) await report(id, reference, 'FAILED');
  expect((await read(id)).status).toBe('ACTIVE');
  await report(id, 'four', 'FAILED', { failureReason: 'expired_card' });
  const failed = await read(id);
  expect(failed.status).toBe('FAILED');
  expect(failed.attempts[0]).toMatchObject({
    status: 'FAILED',
    retryCount: 3,
    failureReason: 'The card has expired.',
  });
  expect(JSON.stringify(await world.rows('select * from reported_attempts'))).not.toMatch(/ann/i);
  expect(await world.mail(/payment failed/)).toHaveLength(4);
  expect(await world.attention()).toContainEqual(expect.objectContaining({ kind: 'failed_plan' }));

  await report(id, 'five', 'SUCCESS');
  await report(id, 'late', 'FAILED');
  expect(await read(id)).toMatchObject({ status: 'ACTIVE', amountPaid: 2500, nextRunAt: '2027-02-15' });
  expect((await world.plan(id)).installments.map(({ status }) => status)).toEqual(['paid', 'scheduled']);
});
