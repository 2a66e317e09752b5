import type { ReactNode } from 'react';
import { chargeOf } from '../../shared/forms/covered-fee.ts';
import { planNounOf } from '../../shared/payments/describe-change.ts';
import type { ScheduledInstallment } from '../../shared/plans/build-schedule.ts';
import { describeRepetition } from '../../shared/plans/frequency.ts';
import type { PlanKind } from '../../shared/plans/statuses.ts';
import type { Formats } from '../../shared/platform/formats.ts';

interface ScheduleLine {
  what: string;
  when: string;
  amount: string;
}

export function linesOf(
  payments: ScheduledInstallment[],
  { money, date }: Formats,
  kind?: PlanKind,
): ScheduleLine[] {
  const noun = planNounOf(kind) === 'gift' ? 'Gift' : 'Installment';
  return payments.flatMap((each) => {
    const { installmentNumber, repeats } = each;
    const line = { when: date(each.dueDate), amount: money(chargeOf(each)) };
    if (!repeats)
      return [{ ...line, what: installmentNumber === 0 ? 'Down payment' : `${noun} ${installmentNumber}` }];
    return [
      { ...line, what: 'Next gift' },
      { ...line, what: 'After that', when: describeRepetition(repeats, date).replace('every', 'Every') },
    ];
  });
}

export function ScheduleTable({ caption, lines }: { caption: string; lines: ScheduleLine[] }): ReactNode {
  return (
    <table className="pl-schedule">
      <caption>{caption}</caption>
      <thead>
        <tr>
          <th scope="col">Payment</th>
          <th scope="col">Date</th>
          <th scope="col">Amount</th>
        </tr>
      </thead>
      <tbody>
        {lines.map(({ what, when, amount }) => (
          <tr key={what}>
            <th scope="row">{what}</th>
            <td>{when}</td>
            <td>{amount}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
