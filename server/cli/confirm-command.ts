import { resumeAfterHold } from '../operations/backup/resume-after-hold.ts';
import { assertRotated } from '../operations/secret-rotation/survey-values.ts';
import { holdReason } from '../orgs/installation/hold.ts';
import { assertReadyToCollect } from '../orgs/live-mode.ts';
import { joinApp } from './join-app.ts';
import type { Lifetime } from './lifetime.ts';

export async function confirmCommand(lifetime: Lifetime): Promise<void> {
  const app = await joinApp(lifetime);
  if (!(await holdReason(app))) {
    console.log('Nothing is on hold.');
    return;
  }
  await assertRotated(app);
  await assertReadyToCollect(app);
  for (const { slug, found, problem } of await resumeAfterHold(app)) {
    console.log(
      problem
        ? `${slug}: a payment provider could not be read, so its charges wait until it can. ${problem}`
        : `${slug}: ${found} recorded from its payment providers`,
    );
  }
  console.log(`This database now belongs to ${app.config.frontendUrl}. Charging and mail have resumed.`);
}
