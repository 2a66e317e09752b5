import { setupLink } from '../access/staff/first-setup.ts';
import { assertRotated } from '../operations/secret-rotation/survey-values.ts';
import { holdReason, rememberFrontendUrl } from '../orgs/installation/hold.ts';
import { assertReadyToCollect, liveUrlProblem } from '../orgs/live-mode.ts';
import { systemClock } from '../platform/clock.ts';
import { readConfig } from '../platform/config.ts';
import { AppError } from '../platform/errors.ts';
import { isPublicHttps } from '../platform/public-url.ts';
import { type Lifetime, untilStopped } from './lifetime.ts';
import { openApp } from './open-app.ts';
import { startServer } from './start-server.ts';

export async function serve(lifetime: Lifetime): Promise<void> {
  const app = await openApp(lifetime, readConfig(process.env), systemClock);
  const { config } = app;
  if (process.env.STRIPE_SECRET_KEY?.includes('_live_') && !isPublicHttps(config.frontendUrl)) {
    throw new AppError('invalid', liveUrlProblem(app));
  }
  await assertRotated(app);
  await assertReadyToCollect(app);
  await rememberFrontendUrl(app);
  await startServer(lifetime, app, null);

  console.log(`Pledgeline is running at ${config.frontendUrl} (listening on ${config.host}:${config.port}).`);
  const hold = await holdReason(app);
  if (hold) console.log(hold);
  if (!config.smtpUrl) console.log('SMTP_URL is not set, so mail waits in the queue until it is.');
  if (!config.appSecret)
    console.log(`APP_SECRET is not set, so the one in ${config.dataDir} is used. Back it up.`);
  const link = await setupLink(app);
  if (link)
    console.log(
      `\nCreate your organization and its first admin at this link. It works once, for a day:\n\n  ${link}\n`,
    );
  await untilStopped(lifetime);
}
