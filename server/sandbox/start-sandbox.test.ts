import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createTransport } from 'nodemailer';
import { expect, onTestFinished, test } from 'vitest';
import { systemClock } from '../platform/clock.ts';
import {
  apiOf,
  CHARGE,
  errorOf,
  sandboxFixture,
  saveBankAccount,
  saveCard,
  SETTLING_MS,
  VISA,
} from '../testing/sandbox-fixture.ts';
import { startSandbox } from './start-sandbox.ts';

function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'pledgeline-sandbox-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test('books, keys, scripted declines and mail are on disk without waiting for a close', async () => {
  const dataDir = temporaryFolder();
  const before = await sandboxFixture(dataDir);
  const saved = await saveCard(before, { number: VISA });
  const paid = await before.api.paymentIntents.create(saved, { idempotencyKey: 'k' });
  const revoked = before.sandbox.stripe.createAccount();
  before.sandbox.stripe.revokeKey(revoked.secretKey);
  before.sandbox.stripe.declineNext(saved.payment_method, 'do_not_honor', Infinity);
  await createTransport(before.sandbox.smtpUrl).sendMail({
    from: 'a@example.org',
    to: 'b@example.org',
    text: 'Hi',
  });

  const { sandbox } = await sandboxFixture(dataDir);
  const api = apiOf(sandbox, before.keys.secretKey);
  expect((await api.paymentIntents.list({ customer: saved.customer })).data).toEqual([paid]);
  expect(await api.paymentIntents.create(saved, { idempotencyKey: 'k' })).toEqual(paid);
  expect((await errorOf(api.paymentIntents.create(saved))).decline_code).toBe('do_not_honor');
  expect((await errorOf(api.paymentIntents.create(saved))).decline_code).toBe('do_not_honor');
  expect((await errorOf(apiOf(sandbox, revoked.secretKey).accounts.retrieveCurrent())).statusCode).toBe(401);
  expect(sandbox.mailbox.messages()).toHaveLength(1);
  expect(sandbox.mailbox.messages()).toEqual(before.sandbox.mailbox.messages());
});

test('a write cut short by a kill is dropped, and spoils nothing before or after it', async () => {
  const dataDir = temporaryFolder();
  const first = await sandboxFixture(dataDir);
  const { secretKey } = first.keys;
  await first.api.paymentIntents.create(CHARGE);
  await first.sandbox.close();
  appendFileSync(join(dataDir, 'stripe.jsonl'), '[["intents",{"id":"pi_');

  const second = await sandboxFixture(dataDir);
  await apiOf(second.sandbox, secretKey).paymentIntents.create({ ...CHARGE, amount: 500 });
  await second.sandbox.close();

  const third = await sandboxFixture(dataDir);
  expect(third.sandbox.stripe.paymentIntents(secretKey).map(({ amount }) => amount)).toEqual([10_000, 500]);
});

test('a number that is not a known test card is never written down', async () => {
  const dataDir = temporaryFolder();
  await errorOf(saveCard(await sandboxFixture(dataDir), { number: '4000000000000010' }));
  expect(readFileSync(join(dataDir, 'stripe.jsonl'), 'utf8')).not.toContain('4000000000000010');
});

test('a port that is taken fails the start', async () => {
  const { sandbox } = await sandboxFixture();
  const port = Number(new URL(sandbox.url).port);
  await expect(startSandbox({ clock: systemClock, dataDir: null, port })).rejects.toThrow('EADDRINUSE');
});

test('what is yet to happen, and what is yet to be delivered, outlive a restart and happen once', async () => {
  const dataDir = temporaryFolder();
  const first = await sandboxFixture(dataDir);
  const { secretKey } = first.keys;
  const saved = await saveBankAccount(first);
  first.sandbox.stripe.takeWebhooks(secretKey);
  await first.api.paymentIntents.create(saved);
  await first.sandbox.close();

  for (const expected of [['payment_intent.processing', 'payment_intent.succeeded'], []]) {
    const { sandbox, advance } = await sandboxFixture(dataDir);
    advance(SETTLING_MS);
    expect(sandbox.stripe.takeWebhooks(secretKey).map(({ type }) => type)).toEqual(expected);
    await sandbox.close();
  }
});
