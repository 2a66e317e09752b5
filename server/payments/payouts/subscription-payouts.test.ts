import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { getOrg } from '../../orgs/org.ts';
import { exportList } from '../../reports/exports/export-list.ts';
import { UK } from '../../testing/direct-debit.ts';
import { DONOR, turnOnGiftAid } from '../../testing/gift-aid.ts';
import { mirrored, subscribe } from '../../testing/subscribers.ts';
import { startWorld } from '../../testing/world.ts';
import { reconcilePayouts } from './reconcile-payouts.ts';

test('a subscription’s payment that waits in the queue, and is refunded there, counts everywhere once it is posted', async () => {
  const world = await startWorld(UK);
  const {
    staff,
    sandbox: { stripe },
  } = world;
  await turnOnGiftAid(world);
  const planId = await mirrored(world, subscribe(world, { currency: 'gbp' }));
  const { personId } = await world.plan(planId);
  await staff.giftAid.declare({
    ...DONOR,
    personId,
    source: 'written',
    scope: 'past_and_future',
    declaredOn: '2027-01-01',
  });
  await staff.subscriptions.setPosting({ planId, postsByItself: false });
  async function standing() {
    await reconcilePayouts(world.app, world.org, 'now');
    const [{ openLineCount }] = (await staff.payouts.list()).rows;
    const { giftsCents } = await staff.giftAid.previewClaim({ endDate: '2027-02-06' });
    return { openLineCount, giftsCents };
  }

  world.goTo('2027-02-06');
  stripe.refundInDashboard(world.intents().at(-1).id, 1000);
  stripe.payOut(world.keys.secretKey);
  await world.deliverWebhooks();
  expect(await standing()).toEqual({ openLineCount: 2, giftsCents: 0 });

  world.goTo('2027-02-07');
  await staff.review.post((await staff.review.list({})).rows[0]);
  expect(await standing()).toEqual({ openLineCount: 0, giftsCents: 1500 });
  const file = new PassThrough();
  const request = { list: 'contributions', params: new URLSearchParams({ kind: 'payment' }) } as const;
  await exportList(
    world.app,
    { org: await getOrg(world.app, world.org.id), actor: { type: 'operator' } },
    request,
    file,
  );
  expect((await text(file.end())).match(/\w+(?=\r\n)/g)).toEqual([
    'gift_aid',
    'claimable',
    'excluded',
    'excluded',
    'excluded',
  ]);
  // The receipt is for all £25, so it must not be the last word.
  expect([(await world.mail(/receipt/i)).length, (await world.mail(/refund/i)).length]).toEqual([1, 1]);
});
