import { createTransport, type SendMailOptions } from 'nodemailer';
import { expect, onTestFinished, test } from 'vitest';
import { sandboxFixture } from '../../testing/sandbox-fixture.ts';

const RECEIPT = {
  from: 'Grace Church <office@grace.example>',
  to: 'María López <maria@example.org>',
  replyTo: 'help@grace.example',
  subject: 'Receipt for €100.00',
  text: 'Thank you, María.',
  html: '<!doctype html><p>Thank you, María.</p>',
  messageId: '<receipt-1@grace.example>',
};

async function mailFixture() {
  const { sandbox } = await sandboxFixture();
  const transport = createTransport({ url: sandbox.smtpUrl, pool: true });
  onTestFinished(() => transport.close());
  return {
    sandbox,
    send: (changes: SendMailOptions = {}) => transport.sendMail({ ...RECEIPT, ...changes }),
    read: async (path: string) => (await fetch(sandbox.mailboxUrl + path)).text(),
  };
}

test('a message is in the mailbox once it is accepted, dated by the injected clock', async () => {
  const { sandbox, send } = await mailFixture();
  await send();
  expect(sandbox.mailbox.messages()).toEqual([
    { ...RECEIPT, id: '1', to: 'maria@example.org', date: new Date('2027-01-15T12:00:00Z') },
  ]);
});

test('a text part that was not sent is not made up', async () => {
  const { sandbox, send } = await mailFixture();
  await send({ text: undefined });
  expect(sandbox.mailbox.messages()[0]?.text).toBe('');
});

test('scripted refusals answer with their code, keep nothing, and run out', async () => {
  const { sandbox, send } = await mailFixture();
  sandbox.mailbox.refuseNext(451, 2);
  sandbox.mailbox.refuseNext(550);
  for (const responseCode of [451, 451, 550]) {
    await expect(send()).rejects.toMatchObject({ responseCode, command: 'RCPT TO' });
  }
  await send();
  expect(sandbox.mailbox.messages()).toHaveLength(1);
});

test('a pooled sender loses no message, and does not keep the sandbox open', async () => {
  const { sandbox, send } = await mailFixture();
  await Promise.all(Array.from({ length: 50 }, (_, index) => send({ subject: `Receipt ${index}` })));
  await sandbox.close();
  expect(new Set(sandbox.mailbox.messages().map(({ subject }) => subject)).size).toBe(50);
});

test('the inbox is newest first, in pages of 25, and is searched by recipient or subject', async () => {
  const { send, read } = await mailFixture();
  await send({ to: 'tom@example.org', subject: 'Oldest' });
  for (let count = 0; count < 25; count += 1) await send();

  expect(await read('')).not.toContain('Oldest');
  expect(await read('?page=2')).toContain('Oldest');
  expect(await read('?page=99')).toContain('26–26 of 26');
  expect(await read('?page=nonsense')).toContain('1–25 of 26');
  expect(await read('?q=TOM')).toContain('1–1 of 1');
  expect(await read('?q=receipt')).toContain('1–25 of 25');
  expect(await read('?q=nobody')).toContain('Nothing found');
});

test('whatever a sender or a searcher wrote is shown as text', async () => {
  const { send, read } = await mailFixture();
  const markup = '"><script>alert(1)</script>';
  await send({ subject: markup, text: markup, from: { name: markup, address: 'a@example.org' } });

  for (const path of ['', `?q=${encodeURIComponent(markup)}`, '/messages/1', '/messages/1?part=text']) {
    const page = await read(path);
    expect(page).toContain('alert(1)');
    expect(page).not.toContain('<script>');
  }
});

test('the HTML part runs no script, and its links open in a new tab', async () => {
  const { sandbox, send } = await mailFixture();
  await send();
  const part = await fetch(`${sandbox.mailboxUrl}/messages/1/html`);
  expect(part.headers.get('content-security-policy')).toBe(
    'sandbox allow-popups allow-popups-to-escape-sandbox',
  );
  expect(await part.text()).toBe('<!doctype html><base target="_blank"><p>Thank you, María.</p>');
  expect((await fetch(`${sandbox.mailboxUrl}/messages/2`)).status).toBe(404);
});

test('the JSON list matches a whole address, in any case', async () => {
  const { send, read } = await mailFixture();
  await send({ to: 'anna.maria@example.org' });
  await send({ to: ['tom@example.org', 'maria@example.org'] });
  expect(JSON.parse(await read('/messages.json?to=Maria@example.org'))).toMatchObject([{ id: '2' }]);
});
