import { Menu } from '@mantine/core';
import type { ReactNode } from 'react';
import { planNounOf } from '../../../../shared/payments/describe-change.ts';
import { dateIn } from '../../../../shared/platform/calendar.ts';
import { type Formats, formatsOf } from '../../../../shared/platform/formats.ts';
import { isWaiting, type Plan } from '../../api/plan.ts';
import { useSession } from '../../api/session.ts';
import { useCan } from '../../api/use-can.ts';
import type { Choice } from '../../plan-changes/typed-change.ts';
import { useChangeDialog } from '../../plan-changes/use-change-dialog.tsx';
import { ActionMenu } from '../../ui/action-menu.tsx';
import { Day } from '../../ui/dates.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { type Column, DataTable } from '../../ui/tables/data-table.tsx';
import { Failures } from './failures.tsx';
import { describeParts, type Line, linesOf, standingOf } from './installment-lines.ts';

export function InstallmentsSection({ plan, canSkip }: { plan: Plan; canSkip: boolean }): ReactNode {
  const { locale, timeZone, today } = useSession().org;
  const [dialog, open] = useChangeDialog(plan.id, plan.kind);
  const actions: Column<Line> = {
    header: 'Actions',
    kind: 'actions',
    cell: (line) =>
      isWaiting(line) && <SkipMenu line={line} isGift={plan.kind === 'recurring'} onChoose={open} />,
  };
  const lines = linesOf(plan, (instant) => dateIn(timeZone, new Date(instant)));
  const columns = columnsOf(plan, lines, formatsOf(locale, plan.currency), today);
  const title = plan.kind === 'installments' ? 'Installments' : 'Gifts';
  return (
    <Section title={title}>
      <DataTable label={title} columns={canSkip ? [...columns, actions] : columns} rows={lines} />
      {dialog}
    </Section>
  );
}

function columnsOf(plan: Plan, lines: Line[], { money, date }: Formats, today: string): Column<Line>[] {
  const isRecurring = plan.kind === 'recurring';
  const fallsInPause = (line: Line): boolean =>
    plan.status === 'paused' && isWaiting(line) && line.dueDate < (plan.pausedUntil ?? today);
  return [
    { header: '#', cell: (line) => line.name, detail: (line) => line.note, footer: 'Total' },
    {
      header: 'Due date',
      cell: (line) => <Day date={line.dueDate} />,
      detail: (line) =>
        fallsInPause(line)
          ? `${isRecurring ? 'Skipped' : 'Moves'} when the ${planNounOf(plan.kind)} resumes`
          : describeTiming(line, date),
    },
    {
      header: 'Scheduled',
      kind: 'number',
      cell: (line) => money(line.amountCents),
      detail: (line) => describeParts(line, money),
      footer: isRecurring ? undefined : money(plan.totalAmountCents),
    },
    {
      header: 'Charged',
      kind: 'number',
      cell: ({ chargedAmountCents }) => chargedAmountCents > 0 && money(chargedAmountCents),
      footer: money(lines.reduce((sum, line) => sum + line.chargedAmountCents, 0)),
    },
    {
      header: 'Status',
      isProminent: true,
      cell: (line) => <StatusBadge status={standingOf(line)} />,
      detail: ({ paidOn }) => paidOn && <Day date={paidOn} />,
    },
    {
      header: 'Retry count and error',
      cell: (line) => (Boolean(line.lastError) || Boolean(line.failures?.length)) && <Failures line={line} />,
      detail: ({ nextRetryDate }) =>
        plan.status === 'active' && nextRetryDate && `Next try on ${date(nextRetryDate)}`,
    },
  ];
}

function describeTiming(line: Line, date: Formats['date']): string {
  const { chargeDate, dueDate, remindedOn } = line;
  return [
    isWaiting(line) && chargeDate && chargeDate !== dueDate && `To be charged on ${date(chargeDate)}`,
    remindedOn && `Reminded on ${date(remindedOn)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function SkipMenu({
  line,
  isGift,
  onChoose,
}: {
  line: Line;
  isGift: boolean;
  onChoose: (choice: Choice) => void;
}): ReactNode {
  const can = useCan();
  const skip = (how: Choice['how']): void => onChoose({ type: 'skip', installmentId: line.id, how });
  return (
    <ActionMenu subject={line.name}>
      <Menu.Item onClick={() => skip('move_to_end')}>
        {isGift ? 'Skip this gift' : 'Skip to the end'}
      </Menu.Item>
      {!isGift && can('payments.forgive') && (
        <Menu.Item onClick={() => skip('forgive')}>Skip and forgive</Menu.Item>
      )}
    </ActionMenu>
  );
}
