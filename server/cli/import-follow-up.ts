import { setTimeout as sleep } from 'node:timers/promises';
import { IMPORT_KINDS, WORKING_STATUSES } from '../../shared/imports/imports.ts';
import { byId } from '../../shared/platform/value-schemas.ts';
import { activateImport } from '../imports/activate-import.ts';
import { getImport } from '../imports/records.ts';
import { undoImport } from '../imports/undo-import.ts';
import { viewImport } from '../imports/view-imports.ts';
import { workOnImports } from '../imports/work-on-imports.ts';
import { type Caller, getOrgBySlug } from '../orgs/org.ts';
import { SECOND_MS } from '../platform/clock.ts';
import { AppError } from '../platform/errors.ts';
import { outlookLines } from './import-report.ts';
import { joinApp } from './join-app.ts';
import type { Lifetime } from './lifetime.ts';
import { parseOptions } from './parse-options.ts';

/** Says what activating or undoing would do, and with `--commit` does it. */
export async function followUpCommand(
  lifetime: Lifetime,
  step: 'activate' | 'undo',
  typedId: string,
  options: { org: string; commit?: boolean },
): Promise<void> {
  const { id } = parseOptions(byId, { id: typedId }, { id: 'The import’s id' });
  const app = await joinApp(lifetime);
  const caller: Caller = { org: await getOrgBySlug(app, options.org), actor: { type: 'operator' } };
  await workOnImports(app, caller.org);
  const { kind, activation, whyNoUndo, notes } = await viewImport(app, caller, id);
  if (step === 'undo') {
    if (whyNoUndo) throw new AppError('conflict', `This import cannot be undone. ${whyNoUndo}`);
    console.log(IMPORT_KINDS[kind].onUndo);
  } else {
    if (!activation) throw new AppError('conflict', 'No plan of this import is waiting to be activated.');
    console.log(['Once activated:', ...outlookLines(activation), ...notes].join('\n'));
  }
  if (!options.commit) {
    console.log(`Nothing was changed. Add --commit to ${step} it.`);
    return;
  }

  await (step === 'undo' ? undoImport : activateImport)(app, caller, id);
  // A running server may take the work first, and then this only waits for it.
  while (!app.stopping.aborted) {
    await workOnImports(app, caller.org);
    const { status, lastError } = await getImport(app, caller, id);
    if (lastError) throw new AppError('conflict', lastError);
    if (!WORKING_STATUSES.includes(status)) {
      console.log(step === 'undo' ? 'Undone.' : 'Activated.');
      return;
    }
    await sleep(SECOND_MS);
  }
  throw new AppError(
    'unavailable',
    'Stopped early. The server carries on with it, and so does this command.',
  );
}
