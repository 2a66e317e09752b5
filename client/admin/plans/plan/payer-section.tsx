import type { ReactNode } from 'react';
import type { Plan } from '../../api/plan.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { contactFacts } from '../../ui/contact-facts.tsx';
import { Facts } from '../../ui/facts.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { TextLink } from '../../ui/text-link.tsx';

function describePaymentMethod({ paymentMethod: method, isMirrored }: Plan): string {
  if (!method) return isMirrored ? 'Held by the provider' : 'None saved';
  const { description, expMonth, expYear } = method;
  if (!expMonth || !expYear) return description;
  return `${description}\nExpires ${String(expMonth).padStart(2, '0')}/${expYear}`;
}

export function PayerSection({ plan }: { plan: Plan }): ReactNode {
  const { formSubmissionId: submissionId } = plan;
  const can = useCan();
  const record = can('people.view') && <TextLink to={PATHS.person(plan.personId)}>View person</TextLink>;
  return (
    <Section
      title={plan.kind === 'installments' ? 'Payer' : 'Donor'}
      action={record}
      description={plan.donorEmail === null && 'This person has been erased. Only the accounts are kept.'}
    >
      <Facts
        facts={[
          ...contactFacts(plan.donorName, plan.donorEmail, plan.donorPhone),
          ['Payment method', describePaymentMethod(plan)],
          [
            'Submission',
            submissionId && <TextLink to={PATHS.submission(submissionId)}>View submission</TextLink>,
          ],
        ]}
      />
    </Section>
  );
}
