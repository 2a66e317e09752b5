import { type ReactNode, useState } from 'react';
import type { Person } from '../../api/person.ts';
import { CONTRIBUTION_COLUMNS } from '../../contributions/contribution-columns.tsx';
import { sourcePath } from '../../contributions/source-path.ts';
import { Section } from '../../ui/pages/section.tsx';
import { DataTable } from '../../ui/tables/data-table.tsx';
import { Pager } from '../../ui/tables/pager.tsx';

const PAGE_SIZE = 10;

export function PersonSoftCredits({
  softCredits,
  isLinked,
}: Pick<Person, 'softCredits'> & { isLinked: boolean }): ReactNode {
  const { payer, date, kind, description, amount } = CONTRIBUTION_COLUMNS;
  const [page, turnTo] = useState(1);
  if (softCredits.length === 0) return null;
  return (
    <Section title="Soft credits" description="Others gave these. They are not in this person’s totals.">
      <div>
        <DataTable
          label="Soft credits"
          columns={[
            { ...payer, header: 'Given by' },
            date,
            kind,
            { ...description, detail: (row) => row.fundName },
            amount,
          ]}
          rows={softCredits.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)}
          linkOf={isLinked ? sourcePath : undefined}
        />
        {softCredits.length > PAGE_SIZE && (
          <Pager total={softCredits.length} filter={{ page, pageSize: PAGE_SIZE }} turnTo={turnTo} />
        )}
      </div>
    </Section>
  );
}
