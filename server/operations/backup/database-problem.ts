import pg from 'pg';
import { AppError, messageOf } from '../../platform/errors.ts';

const DEPENDENT_OBJECTS = '2BP01';
const UNDEFINED_TABLE = '42P01';

/** Says why the work failed, then what that leaves. Most details stay out, because they quote people's data. */
export function databaseProblem(error: unknown, outcome: string): AppError {
  const code = error instanceof AppError ? error.code : 'unavailable';
  return new AppError(code, `${causeOf(error)} ${outcome}`);
}

function causeOf(error: unknown): string {
  if (error instanceof AppError) return error.message;
  if (!(error instanceof pg.DatabaseError)) return `The work broke off: ${messageOf(error)}.`;
  if (error.code === DEPENDENT_OBJECTS) {
    const dependents = (error.detail ?? error.message).replaceAll('\n', '; ');
    return `Something that is not Pledgeline's depends on its tables: ${dependents}. Remove that, or restore into an empty database.`;
  }
  if (error.code === UNDEFINED_TABLE)
    return `This database has lost a table (${error.message}). Restore a backup into an empty database.`;
  return `PostgreSQL refused: ${error.message}.`;
}
