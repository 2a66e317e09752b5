import { VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { describeRepetition } from '../../../shared/plans/frequency.ts';
import { type Formats, formatsOf } from '../../../shared/platform/formats.ts';
import type { Currency } from '../../../shared/platform/money.ts';
import { useSession } from '../api/session.ts';
import { type ComparedPayment, compareSchedules, type Payment } from './compare-schedules.ts';
import classes from './schedule-preview.module.css';

const MARKS = { added: 'New', moved: 'Moved', raised: 'Higher', lowered: 'Lower' };

interface SchedulePreviewProps {
  label: string;
  /** Whatever differs from this is marked. */
  before?: Payment[];
  after: Payment[];
  droppedAs?: string;
  currency: Currency;
}

export function SchedulePreview(props: SchedulePreviewProps): ReactNode {
  const { label, after, before = after, droppedAs = 'Removed', currency } = props;
  const formats = formatsOf(useSession().org.locale, currency);
  const marks = { ...MARKS, dropped: droppedAs };
  const payments = compareSchedules(before, after);
  const repeats = after.at(-1)?.repeats;
  if (payments.length === 0) return null;
  return (
    <div className={classes.frame} role="group" aria-label={label} tabIndex={0}>
      <table className={classes.table}>
        <thead>
          <tr>
            <th scope="col">#</th>
            <th scope="col">Date</th>
            <th scope="col">Amount</th>
          </tr>
        </thead>
        <tbody>
          {payments.map((payment) => (
            <PaymentRow
              key={payment.installmentNumber}
              payment={payment}
              mark={payment.difference && marks[payment.difference]}
              formats={formats}
            />
          ))}
          {repeats && (
            <tr>
              <td colSpan={3} style={{ textAlign: 'left' }}>
                Then {describeRepetition(repeats, formats.date)}
              </td>
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}

interface PaymentRowProps {
  payment: ComparedPayment;
  mark: string | null;
  formats: Formats;
}

function PaymentRow({ payment, mark, formats: { money, date } }: PaymentRowProps): ReactNode {
  const { installmentNumber, dueDate, amountCents, was, difference } = payment;
  return (
    <tr data-difference={difference}>
      <td>
        {installmentNumber || 'Down payment'} {mark && <mark>{mark}</mark>}
      </td>
      <td>
        <time dateTime={dueDate}>{date(dueDate)}</time> {was.dueDate && <Was>{date(was.dueDate)}</Was>}
      </td>
      <td>
        {was.amountCents !== undefined && <Was>{money(was.amountCents)}</Was>}{' '}
        <data value={amountCents}>{money(amountCents)}</data>
      </td>
    </tr>
  );
}

function Was({ children }: { children: string }): ReactNode {
  return (
    <s>
      <VisuallyHidden>was </VisuallyHidden>
      {children}
    </s>
  );
}
