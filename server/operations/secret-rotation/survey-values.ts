import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { createSecrets } from '../../platform/secrets.ts';
import { type EncryptedValue, openValue, readValues } from './encrypted-values.ts';

export const NOT_ROTATED =
  'Stored keys are still encrypted with APP_SECRET_PREVIOUS. Run `pledgeline rotate-secret` first.';

/** The encrypted values, by the secret that opens them. */
export interface Survey {
  current: EncryptedValue[];
  previous: (EncryptedValue & { plainText: string })[];
  unreadable: EncryptedValue[];
}

export async function surveyValues(app: App): Promise<Survey> {
  const { previousAppSecret } = app.config;
  const previous = previousAppSecret === null ? null : createSecrets(previousAppSecret);
  const survey: Survey = { current: [], previous: [], unreadable: [] };
  for (const value of await readValues(app)) {
    if ((await openValue(app.secrets, value)) !== null) {
      survey.current.push(value);
      continue;
    }
    const plainText = previous && (await openValue(previous, value));
    if (plainText === null) survey.unreadable.push(value);
    else survey.previous.push({ ...value, plainText });
  }
  return survey;
}

/** Half a rotation would lock out staff who use two-factor sign-in, and lose the connection to Xero. */
export async function assertRotated(app: App): Promise<void> {
  if (app.config.previousAppSecret && (await surveyValues(app)).previous.length > 0)
    throw new AppError('conflict', NOT_ROTATED);
}

export function countByKind(values: EncryptedValue[]): { name: string; remedy: string; count: number }[] {
  const kinds = values.map(({ place }) => place.kind);
  return [...new Set(kinds)].map((kind) => ({
    ...kind,
    count: kinds.filter((each) => each === kind).length,
  }));
}
