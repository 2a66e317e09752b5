import type { Page } from '@playwright/test';
import { sendWebhooks } from '../../server/notifications/webhook-endpoints/send-webhooks.ts';
import { startReceiver } from '../../server/testing/receiver.ts';
import { expectAccessibleAtBothWidths } from '../fixtures.ts';
import { button, chooseAction, expect, field, region, test } from './staff.ts';

const subscribed = (page: Page) =>
  new Promise((resolve) => page.once('websocket', (socket) => socket.once('framereceived', resolve)));

test('a plan’s page and the portal show a change without a reload', async ({ page, context, site, open }) => {
  const planId = await site.give();
  const portal = await context.newPage();
  await Promise.all([subscribed(page), open(`payment-plans/${planId}`)]);
  await Promise.all([subscribed(portal), portal.goto(`${site.url}/portal/camp/${await site.portalToken()}`)]);
  for (const each of [page, portal]) await expect(each.getByRole('main')).toContainText('$25.00');

  await site.changeAsPayer(planId, { type: 'changeAmount', amountCents: 4100 });
  for (const each of [page, portal]) await expect(each.getByRole('main')).toContainText('$41.00');
});

test('an endpoint is added, and a delivery that failed is found in its log and replayed', async ({
  page,
  site,
  open,
}) => {
  const receiver = await startReceiver();
  receiver.answer = (response) => response.writeHead(500).end();
  const dialog = page.getByRole('dialog');
  await open('settings/developers');
  await expect(region(page, 'Webhooks')).toContainText('No endpoints yet');
  await button(page, 'Add endpoint').click();
  await field(dialog, 'Address').fill(receiver.url);
  await button(dialog, 'Add endpoint').click();
  await expect(field(dialog, 'Address')).toHaveAccessibleDescription(/public https address/);
  await expectAccessibleAtBothWidths(page);
  site.app.config.webhooksAllowPrivate = true;
  await button(dialog, 'Add endpoint').click();
  await expect(page.getByRole('dialog', { name: 'Signing secret' })).toContainText('whsec_');
  await button(page, 'Done').click();

  await site.give({ timing: 'now' });
  await sendWebhooks(site.app);
  await chooseAction(page, receiver.url, 'Show deliveries');
  const attempts = dialog.getByRole('row', { name: /Attempt succeeded/ });
  await expect(attempts).toContainText(/Waiting.*500 in \d+ ms/);
  receiver.answer = (response) => response.end();
  site.clock.advance(1000);
  await button(attempts, 'Replay').click();
  await expect(attempts).toHaveCount(2);
  await sendWebhooks(site.app);
  await expect(attempts.first()).toContainText(/Delivered.*200 in/);
  await expectAccessibleAtBothWidths(page);
  receiver.close();
});
