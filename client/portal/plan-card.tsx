import { type ReactNode, useId } from 'react';
import { chargeOf } from '../../shared/forms/covered-fee.ts';
import { describeRepetition, describeRhythm } from '../../shared/plans/frequency.ts';
import type { PlanStatus } from '../../shared/plans/statuses.ts';
import { type Formats, formatsOf } from '../../shared/platform/formats.ts';
import { Facts } from '../ui/facts.tsx';
import { linesOf, ScheduleTable } from '../ui/schedule-table.tsx';
import { changeLabel } from './change-wording.ts';
import { type OwnPlan, type Task, taskLink, type View } from './visit.ts';

const STATUSES: Record<PlanStatus, string> = {
  pending: 'Not started',
  active: 'Active',
  paused: 'Paused',
  failed: 'Stopped',
  completed: 'Completed',
  canceled: 'Canceled',
};

export function PlanCard({ plan, view }: { plan: OwnPlan; view: View }): ReactNode {
  const titleId = useId();
  const formats = formatsOf(view.org.locale, plan.currency);
  const standing = describeStanding(plan, formats);
  const isLate = plan.status === 'active' && plan.overdueCents > 0;
  return (
    <section className="pl-plan" aria-labelledby={titleId}>
      <header>
        <h2 id={titleId}>{plan.name}</h2>
        <span className="pl-badge" data-status={isLate ? 'paused' : plan.status}>
          {isLate ? 'Payment due' : STATUSES[plan.status]}
        </span>
      </header>
      {standing && <p className="pl-notice">{standing}</p>}
      <Facts facts={factsOf(plan, formats)} strong="Next payment" />
      <Tasks plan={plan} formats={formats} />
      <div>
        {plan.schedule.length > 1 && (
          <details>
            <summary>Schedule</summary>
            <ScheduleTable caption="Still to come" lines={linesOf(plan.schedule, formats, plan.kind)} />
          </details>
        )}
        <details>
          <summary>History</summary>
          <ol className="pl-history">
            {plan.history.map(({ id, at, text }) => (
              <li key={id}>
                <time dateTime={at}>
                  {new Date(at).toLocaleDateString(view.org.locale, {
                    dateStyle: 'medium',
                    timeZone: view.timeZone,
                  })}
                </time>{' '}
                <span>{text}</span>
              </li>
            ))}
          </ol>
        </details>
      </div>
    </section>
  );
}

function factsOf(plan: OwnPlan, { money, date }: Formats): Record<string, string | null | false> {
  const { repeats, status, paidAmountCents } = plan;
  const [next] = (status === 'active' || plan.pausedUntil) && plan.overdueCents === 0 ? plan.schedule : [];
  const isRunning = status !== 'completed' && status !== 'canceled';
  return {
    Gift: repeats
      ? `${money(plan.installmentAmountCents)} ${isRunning ? describeRepetition(repeats, date) : describeRhythm(repeats)}`
      : null,
    'Given so far': Boolean(repeats) && money(paidAmountCents),
    'Paid so far': !repeats && `${money(paidAmountCents)} of ${money(plan.totalAmountCents)}`,
    Forgiven: !repeats && plan.forgivenAmountCents > 0 && money(plan.forgivenAmountCents),
    Balance: !repeats && isRunning && money(plan.remainingAmountCents),
    'Next payment': next ? `${money(chargeOf(next))} on ${date(next.dueDate)}` : null,
    'Fee included': next?.feeCents ? money(next.feeCents) : null,
    'Payment method': isRunning && (plan.isStandingOrder ? 'Standing order' : plan.methodDescription),
    'Bank transfer reference': isRunning && plan.bankReference,
  };
}

function describeStanding(plan: OwnPlan, formats: Formats): string {
  const { status, overdueCents, retryDate, pausedUntil, cancelOn } = plan;
  const { money, date } = formats;
  const isRunning = status !== 'completed' && status !== 'canceled';
  return [
    plan.inFlightCents > 0 && `A payment of ${money(plan.inFlightCents)} is on its way.`,
    plan.needsAuthorization && 'Nothing is charged until you authorize it.',
    status === 'failed' &&
      !plan.needsAuthorization &&
      'A payment did not go through, and is not tried again until you update your payment method.',
    status === 'active' &&
      overdueCents > 0 &&
      (retryDate
        ? `A payment did not go through. It is tried again on ${date(retryDate)}.`
        : `${money(overdueCents)} is due.`),
    status === 'paused' &&
      (pausedUntil
        ? `Nothing is charged until ${date(pausedUntil)}.`
        : 'Nothing is charged until it is resumed.'),
    isRunning &&
      plan.isStandingOrder &&
      'Your standing order can take a while to show here. If you change or cancel it, tell your bank too.',
    isRunning && cancelOn && `This gift is canceled from ${date(cancelOn)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function Tasks({ plan, formats }: { plan: OwnPlan; formats: Formats }): ReactNode {
  const { payToken, overdueCents, kind, schedule } = plan;
  const canPay =
    !plan.mirror &&
    payToken !== null &&
    schedule.length > 0 &&
    (plan.status !== 'pending' || plan.needsAuthorization);
  const payLabel =
    overdueCents > 0
      ? 'Pay what is due'
      : kind === 'one_off'
        ? `Give ${formats.money(plan.remainingAmountCents)} now`
        : 'Pay extra or pay off';
  const tasks: (false | [Task, string])[] = [
    canPay && (overdueCents > 0 || kind !== 'recurring') && ['pay', payLabel],
    canPay &&
      plan.isAutomatic && [
        'method',
        plan.needsAuthorization ? 'Review and authorize' : 'Change payment method',
      ],
    plan.mirror?.takesCard === true && ['card', 'Change card'],
    plan.mirror !== null && ['method', 'Pay another way'],
    ...plan.changes.map((type): [Task, string] => [type, changeLabel(type, kind)]),
  ];
  const urgent =
    overdueCents > 0 ? 'pay' : plan.needsAuthorization || plan.status === 'failed' ? 'method' : 'resume';
  const shown = tasks.filter((task) => task !== false);
  return (
    shown.length > 0 && (
      <div className="pl-tasks">
        {shown.map(([task, label]) => (
          <a
            key={task}
            href={taskLink(plan, task)}
            className={task === urgent ? 'pl-button' : 'pl-button pl-quiet'}
          >
            {label}
          </a>
        ))}
      </div>
    )
  );
}
