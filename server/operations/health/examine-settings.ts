import { hasLiveKey, liveUrlProblem } from '../../orgs/live-mode.ts';
import type { App } from '../../platform/app.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import { messageOf } from '../../platform/errors.ts';
import { isPublicHttps } from '../../platform/public-url.ts';
import { PAY_LINK_DAYS } from '../../platform/signed-links.ts';
import { countByKind, NOT_ROTATED, surveyValues } from '../secret-rotation/survey-values.ts';
import { type Diagnosis, diagnosesOf } from './diagnosis.ts';

const ANSWER_MS = 10 * SECOND_MS;

export async function examineFrontendUrl(app: App): Promise<Diagnosis[]> {
  const { ok, warning, problem } = diagnosesOf('Address');
  const { frontendUrl, trustProxy } = app.config;
  const silence = await whySilent(frontendUrl);
  const diagnoses = [
    // Only a warning: the server may be stopped on purpose, or out of its own machine's reach.
    silence
      ? warning(`${frontendUrl} does not answer from here: ${silence}.`)
      : ok(`${frontendUrl} answers.`),
  ];
  if (!isPublicHttps(frontendUrl)) {
    diagnoses.push(
      (await hasLiveKey(app))
        ? problem(liveUrlProblem(app))
        : warning('FRONTEND_URL is not a public https address, which live keys need.'),
    );
  }
  if (frontendUrl.startsWith('https:') && !trustProxy)
    diagnoses.push(
      warning('TRUST_PROXY is not set, so all payers share the proxy’s address and its limits.'),
    );
  return diagnoses;
}

async function whySilent(url: string): Promise<string | null> {
  try {
    const reply = await fetch(`${url}/healthz`, {
      redirect: 'manual',
      signal: AbortSignal.timeout(ANSWER_MS),
    });
    const isReady = reply.ok && (await reply.text()) === JSON.stringify({ status: 'ok' });
    return isReady ? null : `/healthz gave ${reply.ok ? 'another program’s page' : `status ${reply.status}`}`;
  } catch (error) {
    return messageOf((error as Error).cause ?? error);
  }
}

export async function examineSecret(app: App): Promise<Diagnosis[]> {
  const { ok, warning, problem } = diagnosesOf('Secret');
  const { appSecret, previousAppSecret, dataDir } = app.config;
  const { current, previous, unreadable } = await surveyValues(app);
  const diagnoses = countByKind(unreadable).map(({ name, count, remedy }) =>
    problem(`APP_SECRET does not open ${name} (${count}). Set the right one. If that is lost: ${remedy}`),
  );
  if (previous.length > 0) diagnoses.push(problem(NOT_ROTATED));
  if (diagnoses.length === 0) diagnoses.push(ok(`It opens all that is encrypted (${current.length}).`));
  if (!appSecret)
    diagnoses.push(warning(`APP_SECRET is not set. Keep a copy of the app-secret file in ${dataDir}.`));
  if (previousAppSecret && previous.length === 0)
    diagnoses.push(warning(`Remove APP_SECRET_PREVIOUS ${PAY_LINK_DAYS} days after the rotation.`));
  return diagnoses;
}

export async function examineMail({ smtp, config }: App): Promise<Diagnosis> {
  const { ok, problem } = diagnosesOf('Mail');
  if (!smtp) return problem('SMTP_URL is not set, so receipts and reminders wait in the queue.');
  const refusal = await smtp.whyUnusable();
  return refusal
    ? problem(`The server at SMTP_URL cannot be used: ${refusal}`)
    : ok(`The server at SMTP_URL accepts a connection. Mail is from ${config.mailFrom}.`);
}
