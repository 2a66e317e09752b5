import { scrubPayerNames } from '../../payments/scrubbing.ts';
import { sql, type Sql } from '../../platform/database/sql.ts';

/**
 * Whether the bank line `l` is this person's. Contributions are checked as well as review items, since a contribution
 * may have been moved to another person after it was posted.
 */
export function isLineOf(orgId: string, personId: string): Sql {
  const contributions = sql`(select id from contributions where org_id = ${orgId} and person_id = ${personId})`;
  return sql`((l.review_item_id is null and l.recorded_as_id in ${contributions}) or l.review_item_id in (
    select id from review_items where org_id = ${orgId} and (person_id = ${personId} or contribution_id in ${contributions})
  ))`;
}

/**
 * The statements that erase a person from bank lines. They clear the wording of the person's own lines, and of any
 * other line that has every word of one of the person's names.
 */
export function bankScrubbing(orgId: string, personId: string, names: Sql): Sql[] {
  const wordsIn = (text: Sql): Sql =>
    sql`array_remove(regexp_split_to_array(lower(${text}), '[^[:alnum:]]+'), '')`;
  return [
    sql`with scrubbed as (
          update bank_lines l set wording = null
          where l.org_id = ${orgId} and (${isLineOf(orgId, personId)} or exists (
            select from ${names} known (name)
            where cardinality(${wordsIn(sql`name`)}) > 1 and ${wordsIn(sql`name`)} <@ ${wordsIn(sql`l.wording`)}
          ))
          returning review_item_id
        )
        ${scrubPayerNames(orgId, sql`select review_item_id from scrubbed`)}`,
  ];
}
