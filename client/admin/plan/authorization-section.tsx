import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { DataTable } from '../ui/data-table.tsx';
import { Day, DayOf, Moment } from '../ui/dates.tsx';
import { Facts } from '../ui/facts.tsx';
import { Fold } from '../ui/fold.tsx';
import { Money } from '../ui/money.tsx';
import { Section } from '../ui/section.tsx';
import type { Plan } from './plan.ts';

type Authorization = NonNullable<Plan['authorization']>;

export function AuthorizationSection({ plan }: { plan: Plan }): ReactNode {
  const { authorization } = plan;
  return (
    <Section title="Authorization">
      {authorization ? (
        <>
          <Facts
            facts={[
              ['The payer agreed to', `“${authorization.text}”`],
              ['Accepted', <Moment instant={authorization.acceptedAt} />],
              ['IP address', authorization.ip],
            ]}
          />
          <Fold label="Schedule as accepted">
            <AcceptedSchedule plan={plan} authorization={authorization} />
          </Fold>
        </>
      ) : (
        <Text c="dimmed">The payer has not authorized this plan yet.</Text>
      )}
    </Section>
  );
}

function AcceptedSchedule({ plan, authorization }: { plan: Plan; authorization: Authorization }): ReactNode {
  const lines = [
    {
      id: 'Down payment',
      due: <DayOf instant={authorization.acceptedAt} />,
      amountCents: plan.downPaymentAmountCents,
    },
    ...authorization.schedule.map(({ installmentNumber, dueDate, amountCents }) => ({
      id: `Installment ${installmentNumber}`,
      due: <Day date={dueDate} />,
      amountCents,
    })),
  ];
  return (
    <Box maw={480}>
      <DataTable
        label="Schedule as accepted"
        rows={lines.filter(({ amountCents }) => amountCents > 0)}
        columns={[
          { header: 'Payment', cell: (line) => line.id },
          { header: 'Due date', cell: (line) => line.due },
          {
            header: 'Amount',
            kind: 'number',
            cell: (line) => <Money cents={line.amountCents} currency={plan.currency} />,
          },
        ]}
      />
    </Box>
  );
}
