import type { ReactNode } from 'react';
import { coversFees } from '../../../../shared/forms/covered-fee.ts';
import { describeInstallments, describeRhythm } from '../../../../shared/plans/frequency.ts';
import { type Formats, formatsOf } from '../../../../shared/platform/formats.ts';
import { formatPercent } from '../../../../shared/platform/percent.ts';
import { type Plan, regularInstallments } from '../../api/plan.ts';
import { useSession } from '../../api/session.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { countOf } from '../../ui/count-of.ts';
import { Moment } from '../../ui/dates.tsx';
import { type Fact, Facts } from '../../ui/facts.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { TextLink } from '../../ui/text-link.tsx';

const COLLECTION: Record<Plan['collection'], string> = {
  automatic: 'Charged automatically',
  provider: 'Charged by the payment provider',
  manual: 'The payer gets a link to pay each installment',
};

function describeCollection({ collection, isStandingOrder }: Plan, isGift: boolean): string {
  if (isStandingOrder) return 'By standing order';
  return collection === 'manual' && isGift
    ? 'The donor gets a link to pay each gift'
    : COLLECTION[collection];
}

function describeReminder(days: number): string {
  return days === 0 ? 'None' : `${days} ${days === 1 ? 'day' : 'days'} before each payment`;
}

function scheduleFacts(plan: Plan, { money, date }: Formats): Fact[] {
  if (plan.kind === 'one_off') return [['Gift', `${money(plan.totalAmountCents)}, once`]];
  if (plan.kind === 'recurring')
    return [
      ['Gift', `${money(plan.installmentAmountCents)} ${describeRhythm(plan)}`],
      ['End date', plan.endDate ? date(plan.endDate) : 'None'],
      ['Canceled from', plan.cancelOn && date(plan.cancelOn)],
    ];
  return [
    ['Down payment', plan.downPaymentAmountCents > 0 ? money(plan.downPaymentAmountCents) : 'None'],
    ['Installments', describeInstallments(regularInstallments(plan), plan, money)],
  ];
}

export function TermsSection({ plan }: { plan: Plan }): ReactNode {
  const { locale } = useSession().org;
  const can = useCan();
  const formats = formatsOf(locale, plan.currency);
  const { money } = formats;
  const { softCredit } = plan;
  const isGift = plan.kind !== 'installments';
  const retries = plan.maxRetryAttempts > 0 ? `Up to ${plan.maxRetryAttempts}` : 'None';
  return (
    <Section title="Terms">
      <Facts
        facts={[
          ...scheduleFacts(plan, formats),
          ['Collection', describeCollection(plan, isGift)],
          [
            'Day of the charge',
            plan.chargeDaysBefore > 0 &&
              `${countOf(plan.chargeDaysBefore, 'day', locale)} before each due date`,
          ],
          [
            'Processing fees',
            coversFees(plan) &&
              `The payer adds ${formatPercent(plan.feeBasisPoints)} + ${money(plan.feeFixedCents)} to each charge`,
          ],
          ['Reminder', describeReminder(plan.isStandingOrder ? 0 : plan.reminderDaysBefore)],
          ['Retries after a decline', plan.collection === 'automatic' && retries],
          ['Gift or fee', !isGift && (plan.purpose === 'gift' ? 'Gift' : 'Fee')],
          ['Came from', plan.importId && <TextLink to={PATHS.import(plan.importId)}>An import</TextLink>],
          ['Fund', plan.fund?.name],
          ['Category', plan.category?.name],
          ['Campaign', plan.campaign?.name],
          [
            'Soft credit',
            softCredit &&
              (can('people.view') ? (
                <TextLink to={PATHS.person(softCredit.id)}>{softCredit.name}</TextLink>
              ) : (
                softCredit.name
              )),
          ],
          ['Form', plan.formId && <TextLink to={PATHS.form(plan.formId)}>{plan.formTitle}</TextLink>],
          ['Created', <Moment instant={plan.createdAt} />],
        ]}
      />
    </Section>
  );
}
