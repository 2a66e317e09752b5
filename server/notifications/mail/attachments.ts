import { setTimeout as sleep } from 'node:timers/promises';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import type { Attachment } from '../../platform/smtp.ts';
import { printStatement } from '../statement-print/print-statement.ts';
import type { Message } from './messages.ts';

const LONGEST_REST_MS = 250;

let rested: Promise<unknown> = Promise.resolve();

/** Printing holds the event loop. One at a time, with as long a rest after each, leaves half of it for requests. */
function paced<Result>(print: () => Promise<Result>): Promise<Result> {
  const started = rested.then(() => performance.now());
  const printed = started.then(print);
  rested = Promise.allSettled([printed]).then(async () =>
    sleep(Math.min(performance.now() - (await started), LONGEST_REST_MS)),
  );
  return printed;
}

export async function attachmentsOf(app: App, org: Organization, message: Message): Promise<Attachment[]> {
  if (message.kind !== 'statement') return [];
  const { name, content } = await paced(() => printStatement(app, org, message));
  return [{ filename: name, content }];
}
