import type { ReactNode } from 'react';
import { describeInstallments } from '../../../shared/frequency.ts';
import { formatMoney } from '../../../shared/money.ts';
import { useSession } from '../api/session.ts';
import { PATHS } from '../paths.ts';
import { Moment } from '../ui/dates.tsx';
import { Facts } from '../ui/facts.tsx';
import { Section } from '../ui/section.tsx';
import { TextLink } from '../ui/text-link.tsx';
import { type Plan, regularInstallments } from './plan.ts';

const COLLECTION: Record<Plan['collection'], string> = {
  automatic: 'Charged automatically',
  provider: 'Charged by the payment provider',
  manual: 'The payer gets a link to pay each installment',
};

function describeReminder(days: number): string {
  return days === 0 ? 'None' : `${days} ${days === 1 ? 'day' : 'days'} before each payment`;
}

/** Re-spreading a plan that has been paid into leaves no one amount to name. */
function describeTerms(plan: Plan, money: (amountCents: number) => string): string {
  const installments = regularInstallments(plan);
  const amounts = new Set(installments.slice(0, -1).map(({ amountCents }) => amountCents));
  return amounts.size > 1
    ? `${installments.length} payments of different amounts, now ${plan.frequency}`
    : describeInstallments(installments, plan.frequency, money);
}

export function TermsSection({ plan }: { plan: Plan }): ReactNode {
  const { locale } = useSession().org;
  const money = (amountCents: number): string => formatMoney(amountCents, plan.currency, locale);
  const retries = plan.maxRetryAttempts > 0 ? `Up to ${plan.maxRetryAttempts}` : 'None';
  return (
    <Section title="Terms">
      <Facts
        facts={[
          ['Down payment', plan.downPaymentAmountCents > 0 ? money(plan.downPaymentAmountCents) : 'None'],
          ['Installments', describeTerms(plan, money)],
          ['Collection', COLLECTION[plan.collection]],
          ['Reminder', describeReminder(plan.reminderDaysBefore)],
          ['Retries after a decline', plan.collection === 'automatic' && retries],
          ['Gift or fee', plan.purpose === 'gift' ? 'Gift' : 'Fee'],
          ['Fund', plan.fund?.name],
          ['Category', plan.category?.name],
          ['Campaign', plan.campaign?.name],
          ['Form', plan.formId && <TextLink to={PATHS.form(plan.formId)}>{plan.formTitle}</TextLink>],
          ['Created', <Moment instant={plan.createdAt} />],
        ]}
      />
    </Section>
  );
}
