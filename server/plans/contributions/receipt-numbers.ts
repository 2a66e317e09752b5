import type { Transaction } from '../../platform/app.ts';
import { queryOne, sql } from '../../platform/database/sql.ts';

/** Reserves the organization's next `count` receipt numbers and returns the first. A rollback frees them again. */
export async function takeReceiptNumbers({ db }: Transaction, orgId: string, count: number): Promise<number> {
  const { lastNumber } = await queryOne<{ lastNumber: number }>(
    db,
    sql`insert into receipt_counters as counter (org_id, last_number) values (${orgId}, ${count})
        on conflict (org_id) do update set last_number = counter.last_number + excluded.last_number
        returning last_number`,
  );
  return lastNumber - count + 1;
}
