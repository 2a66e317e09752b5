import { Box, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { planNounOf } from '../../../../shared/payments/describe-change.ts';
import { describeRepetition } from '../../../../shared/plans/frequency.ts';
import { formatsOf } from '../../../../shared/platform/formats.ts';
import { payerNoun, type Plan } from '../../api/plan.ts';
import { useSession } from '../../api/session.ts';
import { Day, DayOf, Moment } from '../../ui/dates.tsx';
import { Facts } from '../../ui/facts.tsx';
import { Fold } from '../../ui/fold.tsx';
import { Money } from '../../ui/money.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { DataTable } from '../../ui/tables/data-table.tsx';
import { installmentName } from '../installments/installment-columns.tsx';

interface AcceptanceProps {
  plan: Plan;
  authorization: NonNullable<Plan['authorization']>;
}

export function AuthorizationSection({ plan }: { plan: Plan }): ReactNode {
  const { authorization, earlierAuthorizations: earlier } = plan;
  if (!authorization) {
    const lack =
      plan.importId && !plan.needsAuthorization
        ? `This ${planNounOf(plan.kind)} was imported. The ${payerNoun(plan)} agreed to it in your old system, so keep that record.`
        : `The ${payerNoun(plan)} has not authorized this ${planNounOf(plan.kind)}.`;
    return (
      <Section title="Authorization">
        <Text c="dimmed">
          {plan.collection === 'manual'
            ? `None is needed, since the ${payerNoun(plan)} makes each payment themselves.`
            : lack}
        </Text>
      </Section>
    );
  }
  return (
    <Section title="Authorization" action={plan.needsAuthorization && <StatusBadge status="lapsed" />}>
      <Acceptance plan={plan} authorization={authorization} />
      {earlier.length > 0 && (
        <Fold label={`Earlier authorizations (${earlier.length})`}>
          {earlier.map((each, index) => (
            <Stack key={index} pl="md" style={{ borderLeft: 'var(--line)' }}>
              <Acceptance plan={plan} authorization={each} />
            </Stack>
          ))}
        </Fold>
      )}
    </Section>
  );
}

function Acceptance({ plan, authorization }: AcceptanceProps): ReactNode {
  return (
    <>
      <Facts
        facts={[
          [`The ${payerNoun(plan)} agreed to`, `“${authorization.text}”`],
          ['Accepted', <Moment instant={authorization.acceptedAt} />],
          ['IP address', authorization.ip],
        ]}
      />
      <Fold label="Schedule as accepted">
        <AcceptedSchedule plan={plan} authorization={authorization} />
      </Fold>
    </>
  );
}

function AcceptedSchedule({ plan, authorization }: AcceptanceProps): ReactNode {
  const { date } = formatsOf(useSession().org.locale, plan.currency);
  // Only the first authorization came with the down payment. A later one lists whatever was still owed.
  const isFirst = authorization === (plan.earlierAuthorizations.at(-1) ?? plan.authorization);
  const lines = [
    {
      id: 'Down payment',
      due: <DayOf instant={authorization.acceptedAt} />,
      amountCents: isFirst && plan.formId ? plan.downPaymentAmountCents : 0,
      feeCents: 0,
      repeats: undefined,
    },
    ...authorization.schedule.map(({ installmentNumber, dueDate, amountCents, feeCents = 0, repeats }) => ({
      repeats,
      feeCents,
      id: installmentName({ installmentNumber, planKind: plan.kind }),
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
          {
            header: 'Due date',
            cell: (line) => line.due,
            detail: ({ repeats }) => repeats && `Then ${describeRepetition(repeats, date)}`,
          },
          {
            header: 'Amount',
            kind: 'number',
            cell: (line) => <Money cents={line.amountCents} currency={plan.currency} />,
            detail: ({ feeCents }) =>
              feeCents > 0 && (
                <>
                  plus a fee of <Money cents={feeCents} currency={plan.currency} />
                </>
              ),
          },
        ]}
      />
    </Box>
  );
}
