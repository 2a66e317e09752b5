import { Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Person } from '../../api/person.ts';
import { CONTRIBUTION_COLUMNS } from '../../contributions/contribution-columns.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { DataTable } from '../../ui/tables/data-table.tsx';
import { Pager } from '../../ui/tables/pager.tsx';

const PAGE_SIZE = 10;

export function PersonContributions({ contributions }: Pick<Person, 'contributions'>): ReactNode {
  const { date, kind, description, method, receipt, amount, actions } = CONTRIBUTION_COLUMNS;
  const [page, turnTo] = useState(1);
  return (
    <Section title="Contributions">
      {contributions.length > 0 ? (
        <div>
          <DataTable
            label="Contributions"
            columns={[date, kind, description, method, receipt, amount, actions]}
            rows={contributions.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)}
          />
          {contributions.length > PAGE_SIZE && (
            <Pager total={contributions.length} filter={{ page, pageSize: PAGE_SIZE }} turnTo={turnTo} />
          )}
        </div>
      ) : (
        <Text c="dimmed">No money has been received from them yet.</Text>
      )}
    </Section>
  );
}
