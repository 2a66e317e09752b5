import { raiseAttention } from '../../server/notifications/attention/raise-attention.ts';
import { BANKS } from '../../server/testing/actors.ts';
import { expectAccessibleAtBothWidths } from '../fixtures.ts';
import { button, expect, link, region, test } from './staff.ts';

test('each item offers what fits it, and leaves the list and the count once it is dealt with', async ({
  page,
  site,
  open,
}) => {
  const planId = await site.enroll({ installmentCount: 2 });
  await site.declineNext(planId);
  site.goTo('2027-02-10');
  await site.runCharges();
  site.goTo('2027-02-11');
  await site.runCharges();
  site.sandbox.stripe.completeIntent(site.intents()[1].id);
  await site.deliverWebhooks();
  await site.mail();
  await site.rows(
    `update emails set status = 'failed', sent_at = null, last_error = 'No such mailbox.' where id = (select id from emails order by created_at desc limit 1)`,
  );
  await site.rows(
    `update webhook_events set status = 'failed', last_error = 'Stripe timed out.' where id = (select id from webhook_events where status = 'processed' limit 1)`,
  );

  await open('payment-plans');
  await link(page, 'Needs attention 3').click();
  await expect(page.getByRole('article')).toContainText([
    /paid too much.*Urgent.*\$550\.00/,
    'Stripe timed out.',
    'No such mailbox.',
  ]);
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Replay').click();
  await expect(link(page, 'Needs attention 2')).toBeVisible();
  await button(page, 'Send again').click();
  await expect(link(page, 'Needs attention 1')).toBeVisible();
  await expect(page.getByRole('article')).toHaveCount(1);

  await link(page, 'Ann Sample · Summer camp').click();
  await expect(region(page, 'Contributions')).toContainText('$550.00 of this was not owed');
  await button(page.getByRole('row', { name: 'Overpayment' }), 'Refund').click();
  await expect(page.getByRole('dialog')).toContainText('changes nothing that is owed');
  await button(page, 'Refund $550.00').click();
  await link(page.getByRole('navigation', { name: 'Main' }), 'Needs attention').click();
  await expect(page.getByText('Nothing needs your attention')).toBeVisible();
  await expectAccessibleAtBothWidths(page);
});

test('a failed refund is made again, waiting mail is sent, and other items lead to their place', async ({
  page,
  site,
  open,
}) => {
  const form = await site.publishForm();
  const plan = await site.plan(await site.enrollOn(form));
  await site.refund(plan.contributions[0].id, 4000);
  site.sandbox.stripe.failRefund(site.sandbox.stripe.refunds(site.keys.secretKey)[0].id);
  await site.deliverWebhooks();
  for (const concern of [
    { kind: 'books_breach', subject: 'A fault that has been mended' },
    { kind: 'card_testing', subject: `${form.id} 2027-01-10` },
    { kind: 'erased_debt', subject: plan.id, paymentPlanId: plan.id },
  ] as const)
    await raiseAttention(site.app, { orgId: site.org.id, ...concern });
  await site.enrollOn(form, { kind: 'full', card: { bank: BANKS.closed } });
  site.goTo('2027-01-18');
  await site.deliverWebhooks();
  await site.runCharges();

  await open('attention');
  await expect(link(page, 'Open form')).toHaveAttribute('href', `/org-dashboard/forms/${form.id}`);
  await expect(link(page, 'Open plan')).toHaveAttribute('href', `/org-dashboard/payment-plans/${plan.id}`);
  await expect(link(page, 'Set up a plan')).toHaveAttribute(
    'href',
    `/org-dashboard/payment-plans/new?personId=${plan.personId}`,
  );
  site.goTo('2027-01-18', 11);
  await button(page, 'Check again').click();
  await button(page, 'Send now').click();
  await button(page, 'Refund again').click();
  await button(page, 'Refund $40.00').click();
  await expect(page.getByRole('article')).toHaveText([/Many cards/, /A bank payment/, /An erased person/]);
});

test('a dispute shows on its plan, from the reversal to the new authorization', async ({
  page,
  site,
  open,
}) => {
  const planId = await site.enroll({ installmentCount: 2 });
  const disputeId = site.sandbox.stripe.openDispute(site.intents()[0].id);
  await site.deliverWebhooks();
  await open('attention');
  await button(page.getByRole('article').filter({ hasText: 'A plan has stopped' }), 'Mark as done').click();
  await expect(page.getByRole('article')).toHaveText([/A payment is disputed/]);

  await link(page, 'Ann Sample · Summer camp').click();
  await expect(page.getByText('until the payer accepts the authorization again')).toBeVisible();
  await expect(region(page, 'Authorization')).toContainText('Lapsed');
  await expect(region(page, 'Contributions')).toContainText(/Reversal.*-\$100\.00/);

  await site.payByLink(site.linkFor(planId));
  site.sandbox.stripe.closeDispute(disputeId, 'won');
  await site.deliverWebhooks();
  await page.reload();
  await expect(region(page, 'Contributions')).toContainText('Reinstated');
  await button(page, 'Earlier authorizations (1)').click();
  await expect(region(page, 'Authorization').getByText('The payer agreed to')).toHaveCount(2);
  await expectAccessibleAtBothWidths(page);
});

test('a pending plan says what it waits for, under the banner of a hold', async ({ page, site, open }) => {
  const planId = await site.enroll({ installmentCount: 2 }, { card: { bank: BANKS.good } });
  await site.rows('update installation set restored_from = now()');
  await open(`payment-plans/${planId}`);
  await expect(page.getByText('This plan starts once its first payment has cleared')).toBeVisible();
  await expect(page.getByRole('row', { name: 'Down payment' })).toContainText('Processing');
  await expect(region(page, 'Payments on hold')).toContainText('restored from a backup');
  await expectAccessibleAtBothWidths(page);
});

test('settings give the webhook’s address and events, and warn when nothing can be received', async ({
  page,
  context,
  site,
  open,
}) => {
  await site.enroll();
  await site.deliverWebhooks();
  await site.rows('update gateway_accounts set webhook_secret_encrypted = null');
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open('settings/payments');
  const webhook = region(page, 'Stripe webhook');
  await expect(webhook).toContainText('Without a signing secret');
  await button(page, 'Copy address').click();
  await expect(button(page, 'Copied')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`${site.url}/webhooks/stripe/camp`);

  await button(page, 'Events to send').click();
  await expect(webhook).toContainText('charge.dispute.created');
  await button(page, 'Events received').click();
  const event = page.getByRole('row', { name: 'Payment succeeded' });
  await expect(event).toContainText('Processed');
  await expectAccessibleAtBothWidths(page);
  await button(event, 'Replay').click();
  await expect(event).toContainText('Waiting');
});
