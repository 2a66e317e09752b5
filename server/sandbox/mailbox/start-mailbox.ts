import { once } from 'node:events';
import type { AddressInfo, Socket } from 'node:net';
import type { Router } from 'express';
import { SMTPServer } from 'smtp-server';
import type { Clock } from '../../platform/clock.ts';
import { openJournal } from '../journal.ts';
import { createMailboxRouter } from './mailbox-router.ts';
import { type Message, readContent } from './message.ts';

export interface Mailbox {
  /** Oldest first. A message is here before its sender is told that it was accepted. */
  messages(): Message[];
  /** Answers the next recipients with this code, such as 451 (try later) or 550 (no such address). */
  refuseNext(smtpCode: number, times?: number): void;
}

interface RunningMailbox {
  mailbox: Mailbox;
  pages: Router;
  smtpPort: number;
  close(): Promise<void>;
}

export async function startMailbox(
  clock: Clock,
  dataDir: string | null,
  host: string,
): Promise<RunningMailbox> {
  const messages: Message[] = [];
  const refusals: { smtpCode: number; times: number }[] = [];
  const journal = openJournal<Message>(dataDir, 'mail.jsonl', (message) => {
    messages.push({ ...message, date: new Date(message.date) });
  });

  const smtp = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    onRcptTo: (_address, _session, done) => {
      const [refusal] = refusals;
      if (!refusal) {
        done();
        return;
      }
      refusal.times -= 1;
      if (refusal.times === 0) refusals.shift();
      done(
        Object.assign(new Error('The sandbox was told to refuse this.'), { responseCode: refusal.smtpCode }),
      );
    },
    onData: (stream, { envelope }, done) => {
      const to = envelope.rcptTo.map(({ address }) => address).join(', ');
      readContent(stream)
        .then((content) => {
          const message = { id: String(messages.length + 1), to, date: clock.now(), ...content };
          journal.append(message);
          messages.push(message);
        })
        .then(() => done(), done);
    },
  });
  // A sender that vanishes in mid-conversation is reported here, and is no reason to bring the process down.
  smtp.on('error', () => undefined);

  const sockets = new Set<Socket>();
  smtp.server.on('connection', (socket: Socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  });
  await once(smtp.listen(0, host), 'listening');

  return {
    mailbox: {
      messages: () => [...messages],
      refuseNext: (smtpCode, times = 1) => {
        if (times > 0) refusals.push({ smtpCode, times });
      },
    },
    pages: createMailboxRouter(messages),
    smtpPort: (smtp.server.address() as AddressInfo).port,
    close: async () => {
      const closed = new Promise<void>((resolve) => smtp.close(() => resolve()));
      // A pooled sender would otherwise keep the server open.
      for (const socket of sockets) socket.destroy();
      await closed;
      journal.close();
    },
  };
}
