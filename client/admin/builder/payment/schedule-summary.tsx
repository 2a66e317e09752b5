import type { ReactNode } from 'react';
import { describeInstallments } from '../../../../shared/frequency.ts';
import { paymentOptionsOf } from '../../../../shared/payment-options.ts';
import { formatsOf } from '../../../../shared/formats.ts';
import { useSession } from '../../api/session.ts';
import { Notice } from '../../ui/notice.tsx';
import { readTemplate, type TypedTemplate } from './typed-template.ts';

/** What the terms come to, right where they are typed: on a long form the preview's schedule is out of sight. */
export function ScheduleSummary({ template }: { template: TypedTemplate }): ReactNode {
  const { org } = useSession();
  const { terms } = readTemplate(template, org);
  if (!terms) return <Notice tone="info">The schedule appears here once the terms are complete.</Notice>;

  const plan = paymentOptionsOf(terms, org.today, org.platformName).find((option) => option.kind === 'plan');
  const later = plan?.installments.filter(({ dueToday }) => !dueToday) ?? [];
  const last = later.at(-1);
  if (!plan || !last) {
    return (
      <Notice tone="warning">These terms leave nothing for later, so payers can only pay in full.</Notice>
    );
  }
  const { money, date } = formatsOf(org.locale, org.currency);
  return (
    <Notice tone="info">
      Someone who enrolls today pays {plan.dueTodayCents > 0 ? money(plan.dueTodayCents) : 'nothing'} at
      checkout, then {describeInstallments(later, plan.frequency, money)}, ending on {date(last.dueDate)}.
    </Notice>
  );
}
