import { rotateAppSecret } from '../operations/secret-rotation/rotate-app-secret.ts';
import { countByKind } from '../operations/secret-rotation/survey-values.ts';
import { PAY_LINK_DAYS } from '../platform/signed-links.ts';
import { joinApp } from './join-app.ts';
import type { Lifetime } from './lifetime.ts';

const NEXT_STEPS = `Everything is encrypted with APP_SECRET. Next:

  1. Start Pledgeline. Staff sign in again.
  2. Make a backup. Earlier ones can be read only with the old secret.
  3. Remove APP_SECRET_PREVIOUS in ${PAY_LINK_DAYS} days, when the links in earlier mail have expired.
     If the old secret has leaked, remove it before you start: anyone who has it can make such links.`;

export async function rotateSecretCommand(lifetime: Lifetime): Promise<void> {
  const { previous, unreadable } = await rotateAppSecret(await joinApp(lifetime));
  for (const { name, count } of countByKind(previous)) console.log(`Encrypted again: ${name} (${count})`);
  if (unreadable.length === 0) {
    console.log(NEXT_STEPS);
    return;
  }
  process.exitCode = 1;
  console.error(
    'Neither secret opens these, so they are unchanged. Check APP_SECRET_PREVIOUS and run this again.',
  );
  for (const { name, count, remedy } of countByKind(unreadable))
    console.error(`  ${name} (${count}). If their secret is lost: ${remedy}`);
}
