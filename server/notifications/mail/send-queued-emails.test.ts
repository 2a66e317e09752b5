import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { inTransaction } from '../../platform/app.ts';
import { MINUTE_MS } from '../../platform/clock.ts';
import { queryOne, sql } from '../../platform/database/sql.ts';
import { connectSmtp } from '../../platform/smtp.ts';
import { freePort } from '../../testing/processes.ts';
import { startWorld } from '../../testing/world.ts';
import { letterContextOf } from './letter.ts';
import { lockNextEmail } from './lock-next-email.ts';
import { queueEmails } from './queue-emails.ts';
import { resendEmail } from './resend-email.ts';
import { sampleMessages } from './sample-messages.ts';
import { sendQueuedEmails } from './send-queued-emails.ts';
import { writeLetter } from './write-letter.ts';

test('the confirmation has the whole schedule and the consent; the receipt its number and the balance', async () => {
  const world = await startWorld();
  await world.enroll({ purpose: 'gift' });
  const [[confirmation], [receipt]] = [await world.mail('confirmed'), await world.mail('Receipt')];

  expect(confirmation).toMatchObject({
    from: 'Sample camp <no-reply@pay.example.org>',
    replyTo: world.admin.email,
  });
  expect(confirmation.text.match(/^\w+ 10, 2027: \$100\.00$/gm)).toHaveLength(11);
  expect(confirmation.html).toContain('December 10, 2027');
  expect(confirmation.text).toContain('you agreed: “I authorize this organization and Pledgeline');
  expect(receipt.text).toMatch(
    /Receipt number: 1\n[^]*Remaining balance: \$1,100\.00[^]*No goods or services/,
  );
});

test('mail about a gift never calls it a plan', async () => {
  const { app, org } = await startWorld();
  const aboutPlans = Object.values(sampleMessages(app, org)).filter((message) => 'planId' in message);
  for (const message of aboutPlans) {
    const gift = { ...message, planKind: 'recurring', planName: 'Roof' };
    const letter = writeLetter(gift, letterContextOf(app, org, null));
    expect(JSON.stringify(letter)).not.toMatch(/(?<!payment )\bplan\b/i);
    expect(letter.subject + letter.heading).not.toMatch(/plan/i);
  }
});

test('what people typed stays text, in the body and in the headers', async () => {
  const world = await startWorld();
  await world.enroll(
    { name: 'Camp?\r\nBcc: eve@example.org {{footer}}' },
    { name: '<img src=x onerror=alert(1)>' },
  );

  const [mail] = await world.mail('confirmed');
  expect(mail).toMatchObject({
    to: 'ann@example.org',
    subject: 'Your payment plan is confirmed: Camp? Bcc: eve@example.org {{footer}}',
  });
  expect(mail.html).toContain('&lt;img src');
  expect(mail.html).not.toContain('<img src=x');
});

test('senders that run together send each message once', async () => {
  const world = await startWorld();
  for (let count = 0; count < 5; count += 1) await world.enroll();
  await Promise.all([1, 2, 3].map(() => sendQueuedEmails(world.app)));
  expect(await world.mail()).toHaveLength(10);
});

test('mail waits while the server is away, and goes when it is back', async () => {
  const world = await startWorld();
  await world.enroll();
  const away = connectSmtp(`smtp://127.0.0.1:${await freePort()}`);

  expect(await sendQueuedEmails({ ...world.app, smtp: away })).toEqual({ sent: 0, waiting: 2 });
  expect(await world.mail()).toHaveLength(2);
  away.close();
});

test('a message that is deferred is tried again later, and one that is rejected is not', async () => {
  const world = await startWorld();
  await world.enroll();
  world.sandbox.mailbox.refuseNext(451);
  world.sandbox.mailbox.refuseNext(550);
  expect(await world.mail()).toEqual([]);

  world.clock.advance(MINUTE_MS);
  expect(await world.mail()).toHaveLength(1);
  expect(await world.rows('select status from emails order by status')).toEqual([
    { status: 'failed' },
    { status: 'sent' },
  ]);
});

/** "ann 1" is a letter to ann@example.org, whose subject ends in "ann 1". */
function queueLetters({ app, org }, names: string[]) {
  const sample = sampleMessages(app, org).plan_completed;
  return inTransaction(app, (tx) =>
    queueEmails(
      tx,
      names.map((name) => ({
        orgId: org.id,
        to: `${name.split(' ')[0]}@example.org`,
        dedupeKey: randomUUID(),
        message: { ...sample, planName: name },
      })),
    ),
  );
}

const namesIn = (mail) => mail.map(({ subject }) => subject.split(': ').at(-1));

test('mail to one address goes in the order in which it was queued, while other addresses do not wait for it', async () => {
  const world = await startWorld();
  await queueLetters(world, ['ann 1', 'ann 2', 'ann 3', 'bo 1']);
  let onBoSent;
  const boSent = new Promise((resolve) => (onBoSent = resolve));
  const deliver = async (envelope, content) => {
    if (content.subject.endsWith('ann 1')) await boSent;
    const delivery = await world.app.smtp.deliver(envelope, content);
    if (content.subject.endsWith('bo 1')) onBoSent();
    return delivery;
  };

  await sendQueuedEmails({ ...world.app, smtp: { ...world.app.smtp, deliver } });
  expect(namesIn(await world.mail())).toEqual(['bo 1', 'ann 1', 'ann 2', 'ann 3']);
});

test('senders that run together keep the order for every address', async () => {
  const world = await startWorld();
  const names = [1, 2, 3, 4, 5, 6].flatMap((n) => [`ann ${n}a`, `ann ${n}b`, `bo ${n}`, `cy ${n}`]);
  await queueLetters(world, names);
  await Promise.all([1, 2, 3].map(() => sendQueuedEmails(world.app)));

  const arrived = namesIn(world.sandbox.mailbox.messages());
  for (const who of ['ann', 'bo', 'cy']) {
    const isTheirs = (name) => name.startsWith(who);
    expect(arrived.filter(isTheirs)).toEqual(names.filter(isTheirs));
  }
});

test('a message that is deferred once keeps its place', async () => {
  const world = await startWorld();
  await queueLetters(world, ['ann 1', 'ann 2']);
  world.sandbox.mailbox.refuseNext(451);
  expect(await world.mail()).toEqual([]);
  expect(await world.staff.emails.sendNow()).toEqual({ sent: 0, waiting: 2 });

  world.clock.advance(MINUTE_MS);
  expect(namesIn(await world.mail())).toEqual(['ann 1', 'ann 2']);
});

test('a message that keeps failing holds up later ones for a minute and no longer', async () => {
  const world = await startWorld();
  await queueLetters(world, ['ann 1', 'ann 2']);
  world.sandbox.mailbox.refuseNext(451, 2);
  expect(await world.mail()).toEqual([]);

  world.clock.advance(MINUTE_MS);
  expect(namesIn(await world.mail())).toEqual(['ann 2']);
  world.clock.advance(10 * MINUTE_MS);
  expect(namesIn(await world.mail())).toEqual(['ann 2', 'ann 1']);
});

test('a failed message that is sent again goes ahead of later mail to its address', async () => {
  const world = await startWorld();
  await queueLetters(world, ['ann 1']);
  world.sandbox.mailbox.refuseNext(550);
  await world.mail();
  await queueLetters(world, ['ann 2']);
  const [{ id }] = await world.rows(`select id from emails where status = 'failed'`);
  await resendEmail(world.app, { org: world.org, actor: { type: 'system' } }, id);

  expect(namesIn(await world.mail())).toEqual(['ann 1', 'ann 2']);
});

test('a password reset takes its address’s earlier statement with it, ahead of the other statements', async () => {
  const { app, org } = await startWorld();
  const { statement, password_reset: reset } = sampleMessages(app, org);
  const letters = [
    ['bo', statement],
    ['ann', statement],
    ['ann', reset],
  ].map(([name, message]) => ({
    orgId: org.id,
    to: `${name}@example.org`,
    dedupeKey: randomUUID(),
    message,
  }));
  await inTransaction(app, (tx) => queueEmails(tx, letters));

  const next = await inTransaction(app, (tx) => lockNextEmail(tx, sql`waiting.kind <> 'statement'`));
  expect(next).toMatchObject({ recipient: 'ann@example.org', message: { kind: 'statement' } });
});

test('picking the next e-mail reads a few rows, even when PostgreSQL last saw the queue empty', async () => {
  const world = await startWorld();
  const queueFor = (count: number) =>
    queueLetters(
      world,
      Array.from({ length: count }, (_, index) => `payer${index}`),
    );
  await world.rows('alter table emails set (autovacuum_enabled = false)');
  await queueFor(2000);
  await world.rows(`update emails set status = 'sent', sent_at = now()`);
  await world.rows('vacuum analyze emails');
  await queueFor(2000);

  await inTransaction(world.app, async (tx) => {
    const reads = sql`select seq_tup_read + idx_tup_fetch as count from pg_stat_xact_user_tables where relname = 'emails'`;
    const before = await queryOne<{ count: number }>(tx.db, reads);
    expect(await lockNextEmail(tx, sql`waiting.org_id = ${world.org.id}`)).toBeDefined();
    const after = await queryOne<{ count: number }>(tx.db, reads);
    expect(after.count - before.count).toBeLessThan(20);
  });
});
