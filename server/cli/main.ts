#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Argument, Command } from 'commander';
import { IMPORT_KIND_NAMES, IMPORT_KINDS } from '../../shared/imports/imports.ts';
import { LIST_NAMES, type ListName } from '../../shared/reports/lists.ts';
import { AppError } from '../platform/errors.ts';
import { packageRoot } from '../platform/package-root.ts';
import type { KeyOptions } from './api-key-commands.ts';
import type { ImportOptions } from './import-command.ts';
import { type Lifetime, withLifetime } from './lifetime.ts';

const { version } = JSON.parse(readFileSync(path.join(packageRoot, 'package.json'), 'utf8')) as {
  version: string;
};

/** Each command loads its own code, so that `--help` and the short commands start quickly. */
function action<Options>(
  command: (lifetime: Lifetime, options: Options) => Promise<void>,
): (options: Options) => Promise<void> {
  return (options) => withLifetime((lifetime) => command(lifetime, options));
}

const program = new Command('pledgeline')
  .description('Self-hosted payment plans. Settings come from the environment and from ./.env.')
  .version(version)
  .showHelpAfterError();

program
  .command('serve')
  .description('run the web server, the daily jobs and the workers')
  .action(action(async (lifetime) => (await import('./serve.ts')).serve(lifetime)));

program
  .command('demo')
  .description('serve a sample organization on this machine, with stand-ins for the providers and mail')
  .action(action(async (lifetime) => (await import('./demo.ts')).demo(lifetime)));

program
  .command('migrate')
  .description('bring the database up to date')
  .action(action(async (lifetime) => (await import('./migrate-command.ts')).migrateCommand(lifetime)));

const org = program.command('org').description('manage organizations');

org
  .command('create')
  .description('add an organization, and print the link at which its admin sets a password')
  .requiredOption('--slug <slug>', 'short name for links, such as pine-lake-camp')
  .requiredOption('--name <name>', 'name that payers see')
  .requiredOption('--admin-email <email>', 'address of the first admin')
  .option('--time-zone <zone>', 'zone in which due dates fall, such as America/Chicago', 'UTC')
  .option('--country <code>', 'its country, such as GB (default: by the currency)')
  .option('--currency <code>', 'currency of its prices (default: by the country, or USD)')
  .action(
    action(async (lifetime, options: object) =>
      (await import('./org-commands.ts')).orgCreate(lifetime, options),
    ),
  );

const connect = org.command('connect').description('store the keys of a payment provider');

function connectCommand(name: string, { hidden = false } = {}): Command {
  const command = connect.command(name, { hidden });
  return command
    .requiredOption('--org <slug>', 'short name of the organization')
    .action(() =>
      withLifetime(async (lifetime) =>
        (await import('./org-commands.ts')).orgConnect(lifetime, connect.args[0] ?? name, command.opts()),
      ),
    );
}

connectCommand('stripe').description(
  'store STRIPE_SECRET_KEY, STRIPE_PUBLISHABLE_KEY and STRIPE_WEBHOOK_SECRET from the environment',
);
connectCommand('gocardless').description(
  'store GOCARDLESS_ACCESS_TOKEN and GOCARDLESS_WEBHOOK_SECRET from the environment',
);
// Commander sends any other name here. Listing the registry instead would load every provider's code for `--help`.
connectCommand('*', { hidden: true }).argument('<provider>');

program
  .command('staff')
  .description('manage staff accounts')
  .command('reset-two-factor')
  .description('turn off two-factor sign-in for someone who has lost both their phone and their backup codes')
  .requiredOption('--email <email>', 'address with which they sign in')
  .action(
    action(async (lifetime, options: { email: string }) =>
      (await import('./staff-commands.ts')).staffResetTwoFactor(lifetime, options),
    ),
  );

const apiKey = program.command('api-key').description('manage API keys');

apiKey
  .command('create')
  .description('make a key, and print it alone; it cannot be shown again')
  .requiredOption('--org <slug>', 'short name of the organization')
  .option('--name <name>', 'what Settings and the audit log call it', 'Command line')
  .option(
    '--permissions <names...>',
    'such as payment_plans.view,people.view (default: all that a key can have)',
  )
  .action(
    action(async (lifetime, options: KeyOptions) =>
      (await import('./api-key-commands.ts')).apiKeyCreate(lifetime, options),
    ),
  );

apiKey
  .command('list')
  .description('print each key’s prefix, name, last use and permissions')
  .requiredOption('--org <slug>', 'short name of the organization')
  .action(
    action(async (lifetime, options: KeyOptions) =>
      (await import('./api-key-commands.ts')).apiKeyList(lifetime, options),
    ),
  );

apiKey
  .command('revoke <prefix>')
  .description('stop a key from working')
  .requiredOption('--org <slug>', 'short name of the organization')
  .action((prefix: string, options: KeyOptions) =>
    withLifetime(async (lifetime) =>
      (await import('./api-key-commands.ts')).apiKeyRevoke(lifetime, prefix, options),
    ),
  );

const run = program.command('run').description('run a daily job now; safe beside a server or another run');

for (const [job, description] of [
  ['charges', 'recover open attempts, charge what is due and send pay links'],
  ['reminders', 'remind payers of upcoming installments'],
  ['payouts', 'read payouts from the payment providers, and match their lines'],
] as const) {
  run
    .command(job)
    .description(description)
    .option('--now <instant>', 'run as if it were this instant; refused with a live key')
    .option('--dry-run', 'say what is due and change nothing')
    .action(
      action(async (lifetime, options: object) =>
        (await import('./run-commands.ts')).runJob(lifetime, job, options),
      ),
    );
}

program
  .command('export')
  .description('write a whole list to standard output as CSV')
  .addArgument(new Argument('<list>').choices(LIST_NAMES))
  .requiredOption('--org <slug>', 'short name of the organization')
  .option('--from <date>', 'first day to include, such as 2027-01-01')
  .option('--to <date>', 'last day to include')
  .action((list: ListName, options: { org: string; from?: string; to?: string }) =>
    withLifetime(async (lifetime) =>
      (await import('./export-command.ts')).exportCommand(lifetime, list, options),
    ),
  );

const importing = program.command('import').description('bring in a CSV, TSV or .xlsx file');

for (const kind of IMPORT_KIND_NAMES) {
  importing
    .command(`${kind} <file>`)
    .description(`preview a file of ${IMPORT_KINDS[kind].title.toLowerCase()}; exits 1 if it has any error`)
    .requiredOption('--org <slug>', 'short name of the organization')
    .option('--commit', 'store its rows')
    .option('--activate', 'start plans at once; otherwise they are paused')
    .option('--json', 'print the preview as one JSON object')
    .option('--skip-errors', 'store the other rows where some have problems')
    .option('--column <field=name>', 'match a column by hand; may be repeated', (pair, pairs?: string[]) => [
      ...(pairs ?? []),
      pair,
    ])
    .option('--date-order <order>', 'dmy or mdy, where the file does not show which')
    .option('--decimal-mark <mark>', 'point or comma, where the file does not show which')
    .option('--currency <code>', 'for rows that name none (default: the organization’s)')
    .option('--sheet <name>', 'which sheet of a workbook')
    .action((file: string, options: ImportOptions) =>
      withLifetime(async (lifetime) =>
        (await import('./import-command.ts')).importCommand(lifetime, kind, file, options),
      ),
    );
}

for (const [step, description] of [
  ['activate', 'say what starting an import’s paused plans will charge, and when'],
  ['undo', 'say what undoing an import will do'],
] as const) {
  importing
    .command(`${step} <id>`)
    .description(description)
    .requiredOption('--org <slug>', 'short name of the organization')
    .option('--commit', 'do it')
    .action((id: string, options: { org: string }) =>
      withLifetime(async (lifetime) =>
        (await import('./import-follow-up.ts')).followUpCommand(lifetime, step, id, options),
      ),
    );
}

program
  .command('mirror-subscriptions')
  .description('read the subscriptions that run at a provider, with their payments, and keep them in step')
  .requiredOption('--org <slug>', 'short name of the organization')
  .action(
    action(async (lifetime, options: { org: string }) =>
      (await import('./subscriptions-command.ts')).mirrorSubscriptionsCommand(lifetime, options),
    ),
  );

program
  .command('check')
  .description('verify that the books add up; exits 1 and names each breach')
  .action(action(async (lifetime) => (await import('./check-command.ts')).checkCommand(lifetime)));

program
  .command('doctor')
  .description(
    'check the settings, database, mail, providers and backlog; changes nothing, and exits 1 on a problem',
  )
  .option('--json', 'print the findings as JSON')
  .action(
    action(async (lifetime, options: { json?: boolean }) =>
      (await import('./doctor-command.ts')).doctorCommand(lifetime, options),
    ),
  );

program
  .command('rotate-secret')
  .description('with every server stopped: encrypt with APP_SECRET all that APP_SECRET_PREVIOUS stored')
  .action(
    action(async (lifetime) => (await import('./rotate-secret-command.ts')).rotateSecretCommand(lifetime)),
  );

for (const [name, description] of [
  ['backup', 'write the whole database to a file'],
  ['restore', 'replace the database with a backup; charging and mail then wait for `confirm`'],
] as const) {
  program
    .command(`${name} <file>`)
    .description(description)
    .action(
      action(async (lifetime, file: string) =>
        (await import('./backup-commands.ts'))[`${name}Command`](lifetime, file),
      ),
    );
}

program
  .command('confirm')
  .description(
    'after a restore or a change of FRONTEND_URL: read what was missed from the providers, and resume',
  )
  .action(action(async (lifetime) => (await import('./confirm-command.ts')).confirmCommand(lifetime)));

if (existsSync('.env')) process.loadEnvFile('.env');

await program.parseAsync().catch((error: unknown) => {
  console.error(error instanceof AppError ? error.message : error);
  process.exitCode = 1;
});
