import { setTimeout as sleep } from 'node:timers/promises';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import type { Attachment } from '../../platform/smtp.ts';
import { printStatement } from '../statement-print/print-statement.ts';
import type { Message } from './messages.ts';

const LONGEST_REST_MS = 250;

let rested: Promise<unknown> = Promise.resolve();

/**
 * Rendering a PDF blocks the event loop. PDFs are therefore rendered one at a time, each followed by a rest as long as
 * it took (up to `LONGEST_REST_MS`), which leaves about half of the time for requests.
 */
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
