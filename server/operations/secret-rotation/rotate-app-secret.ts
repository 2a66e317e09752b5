import { signEveryoneOut } from '../../access/staff/sign-everyone-out.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { countOtherProcesses } from '../../platform/database/connect-database.ts';
import { identifier, joinSql, query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { PLACES, storeValue } from './encrypted-values.ts';
import { type Survey, surveyValues } from './survey-values.ts';

/**
 * Encrypts with `APP_SECRET` whatever `APP_SECRET_PREVIOUS` opens, all or nothing, and returns what it found.
 * A value that neither opens is left as it is, so a mistyped secret loses nothing.
 */
export async function rotateAppSecret(app: App): Promise<Survey> {
  if (!app.config.previousAppSecret)
    throw new AppError(
      'invalid',
      'Set APP_SECRET_PREVIOUS to the old secret, and APP_SECRET to the new one.',
    );

  return inTransaction(app, async (tx) => {
    if ((await countOtherProcesses(tx.db)) > 0) {
      throw new AppError(
        'conflict',
        'Another Pledgeline process is using this database, and could not read the keys afterward. ' +
          'Stop every server and command, and run this again.',
      );
    }
    const tables = [...new Set(PLACES.map(({ table }) => table))].map(identifier);
    await query(tx.db, sql`lock table ${joinSql(tables, ', ')} in exclusive mode`);
    const survey = await surveyValues(tx);
    for (const value of survey.previous) await storeValue(tx, value, value.plainText);
    // Their cookies were signed with the old secret, and must not come back if that is ever set again.
    if (survey.previous.length > 0) await signEveryoneOut(tx);
    return survey;
  });
}
