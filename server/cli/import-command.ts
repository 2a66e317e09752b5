import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { type ImportChoices, importChoices } from '../../shared/imports/import-schemas.ts';
import {
  FILE_TOO_LARGE,
  IMPORT_KINDS,
  IMPORT_LIMITS,
  type ImportKindName,
} from '../../shared/imports/imports.ts';
import { importNow } from '../imports/import-now.ts';
import { KINDS } from '../imports/kinds.ts';
import { readImport } from '../imports/read-import.ts';
import type { Import } from '../imports/tables.ts';
import { pausedImportIds } from '../imports/view-imports.ts';
import { counted } from '../imports/wording.ts';
import { type Caller, getOrgBySlug } from '../orgs/org.ts';
import { AppError, messageOf } from '../platform/errors.ts';
import { UnreadableFile } from '../platform/sheets/sheet.ts';
import { errorsOf, FLAGS, reportOf } from './import-report.ts';
import { joinApp } from './join-app.ts';
import type { Lifetime } from './lifetime.ts';
import { parseOptions } from './parse-options.ts';

export interface ImportOptions {
  org: string;
  commit?: boolean;
  activate?: boolean;
  json?: boolean;
  skipErrors?: boolean;
  column?: string[];
  currency?: string;
}

const PROGRESS_STEP = 10_000;

async function readFile(file: string): Promise<Buffer> {
  try {
    const isTooLarge = (await stat(file)).size > IMPORT_LIMITS.fileBytes;
    // A pipe has no size, so one byte past the limit is all that is ever read.
    if (!isTooLarge) return await buffer(createReadStream(file, { end: IMPORT_LIMITS.fileBytes }));
  } catch (error) {
    throw new UnreadableFile(`Cannot read ${file}: ${messageOf(error)}`);
  }
  throw new UnreadableFile(FILE_TOO_LARGE);
}

function choicesOf({ column = [], currency, ...options }: ImportOptions): ImportChoices {
  const pairs = column.map((pair) => {
    const [, field, name] = /^(\w+)=(.*)$/.exec(pair) ?? [];
    if (!field || name === undefined)
      throw new AppError(
        'invalid',
        `--column: write it as field=name, such as --column "email=Parent mail".`,
      );
    return [field, name] as const;
  });
  return parseOptions(
    importChoices,
    { ...options, columns: Object.fromEntries(pairs), currency: currency?.toUpperCase() },
    FLAGS,
  );
}

export async function importCommand(
  lifetime: Lifetime,
  kind: ImportKindName,
  file: string,
  options: ImportOptions,
): Promise<void> {
  try {
    await run(lifetime, kind, file, options);
  } catch (error) {
    if (!options.json || !(error instanceof AppError)) throw error;
    const line = error instanceof UnreadableFile ? error.line : 1;
    console.log(JSON.stringify({ rows: [], errors: [{ line, message: error.message }] }));
    process.exitCode = 1;
  }
}

async function run(
  lifetime: Lifetime,
  kind: ImportKindName,
  file: string,
  options: ImportOptions,
): Promise<void> {
  const { commit = false, activate = false, json = false, skipErrors = false } = options;
  const request = {
    kind,
    activate,
    skipErrors,
    choices: choicesOf(options),
    name: path.basename(file),
    bytes: await readFile(file),
  };
  const app = await joinApp(lifetime);
  const caller: Caller = { org: await getOrgBySlug(app, options.org), actor: { type: 'operator' } };
  let told = 0;
  const onProgress = (done: number, total: number): void => {
    if (done - told >= PROGRESS_STEP)
      console.error(`Stored ${(told = done).toLocaleString('en')} of ${total.toLocaleString('en')}`);
  };
  const { reading, record } = commit
    ? await importNow(app, caller, request, onProgress)
    : { reading: await readImport(app, caller.org, request), record: null };

  const errors = errorsOf(reading, commit);
  const isCutShort = record !== null && record.addedCount < reading.fresh.length;
  if (errors.length > 0 || isCutShort) process.exitCode = 1;
  const paused = commit && kind === 'plans' ? await pausedImportIds(app, caller) : [];
  const outcome = [
    commit ? outcomeOf(record, reading.fresh.length) : 'Nothing was stored. Add --commit to import.',
    ...paused.map((id) => `To start paused plans: pledgeline import activate ${id} --org ${options.org}`),
  ].join('\n');
  if (!json) {
    console.log([...reportOf(kind, reading, errors, commit && activate), outcome].join('\n'));
    return;
  }
  console.log(JSON.stringify({ rows: reading.entries.map(({ row }) => KINDS[kind].toJson(row)), errors }));
  for (const warning of reading.warnings) console.error(warning);
  if (commit) console.error(outcome);
}

function outcomeOf(record: Import | null, freshCount: number): string {
  if (!record)
    return `Nothing was stored.${freshCount > 0 ? ' Mend the file, or add --skip-errors to leave out rows with problems.' : ''}`;
  const { id, kind, addedCount, status, lastError, activates } = record;
  const added = `Imported ${counted(addedCount, IMPORT_KINDS[kind].noun)}`;
  if (status !== 'imported')
    return `${added}, and then stopped. Run this again to add the rest. ${lastError ?? ''}`.trim();
  const dropped =
    addedCount < freshCount
      ? ` Left out ${freshCount - addedCount} that the provider does not have as running at a fixed amount.`
      : '';
  const isPaused = KINDS[kind].outlook && !activates && addedCount > 0;
  return `${added}${isPaused ? ', paused' : ''}, as import ${id}.${dropped}`;
}
