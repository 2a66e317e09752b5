import { id } from '../../../shared/platform/value-schemas.ts';
import { printStatement } from '../../notifications/statement-print/print-statement.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { People } from '../../people/tables.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { getYear, NO_GIFTS, readGifts } from './stated-gifts.ts';
import { Statements } from './tables.ts';

/** Prints the statement from the current books, so it may differ from the statement that was mailed. */
export async function downloadStatement(
  app: App,
  org: Organization,
  { personId, startsOn }: { personId: string; startsOn: string },
): Promise<{ name: string; content: Buffer }> {
  const year = getYear(org, startsOn);
  const person =
    id.safeParse(personId).success &&
    (await app.db.findOne(People, { orgId: org.id, id: personId, erasedAt: null }));
  if (!person) throw new AppError('not_found', 'That statement does not exist.');

  const { gifts, digest } = (await readGifts(app, org, year, [person.id])).get(person.id) ?? NO_GIFTS;
  const mailed = await app.db.findOne(Statements, { orgId: org.id, personId, startsOn: year.startsOn });
  if (gifts.length === 0 && !mailed) throw new AppError('not_found', 'There are no gifts in that year.');
  return printStatement(app, org, {
    payerName: person.name,
    year,
    issuedOn: todayAt(app, org),
    isCorrected: mailed !== null && (mailed.revision > 1 || mailed.giftsDigest !== digest),
    gifts,
  });
}
