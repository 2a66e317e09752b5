import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { describeAnswer } from '../../../../shared/forms/answers.ts';
import { describeRhythm } from '../../../../shared/plans/frequency.ts';
import type { RecordedAnswer } from '../../../../shared/plans/submission-schemas.ts';
import { useSession } from '../../api/session.ts';
import { type Outputs, trpc } from '../../api/trpc.ts';
import { ContributionsSection } from '../../contributions/contributions-section.tsx';
import { PATHS } from '../../paths.ts';
import { contactFacts } from '../../ui/contact-facts.tsx';
import { Moment } from '../../ui/dates.tsx';
import { type Fact, Facts } from '../../ui/facts.tsx';
import { Money } from '../../ui/money.tsx';
import { DetailLayout } from '../../ui/pages/detail-layout.tsx';
import { RecordPage } from '../../ui/pages/record-page.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { TextLink } from '../../ui/text-link.tsx';
import { describeChoice } from './describe-choice.ts';
import { OrderSection } from './order-section.tsx';

export function SubmissionPage({ id }: { id: string }): ReactNode {
  return (
    <RecordPage
      title="Submission"
      parent={{ label: 'Submissions', to: PATHS.submissions }}
      query={trpc.submissions.get.useQuery({ id })}
      heading={({ payerName, formTitle }) => ({ title: payerName, subtitle: formTitle })}
    >
      {(submission) => (
        <>
          <DetailLayout aside={<DetailsSection submission={submission} />}>
            <Section title="Answers" description="Each question is worded as it was when the form was sent.">
              <Facts
                facts={[
                  ...contactFacts(submission.payerName, submission.payerEmail, submission.payerPhone),
                  ...submission.answers.map((each): Fact => [each.label, <Answer {...each} />]),
                ]}
              />
            </Section>
          </DetailLayout>
          <OrderSection submission={submission} />
          {submission.paymentOption && <ContributionsSection contributions={submission.contributions} />}
        </>
      )}
    </RecordPage>
  );
}

function Answer({ type, value }: RecordedAnswer): ReactNode {
  const { org } = useSession();
  return value === null ? <Text c="dimmed">Not answered</Text> : describeAnswer(type, value, org).join('\n');
}

function DetailsSection({ submission }: { submission: Outputs['submissions']['get'] }): ReactNode {
  const { plan, gift, totalAmountCents: cents, currency } = submission;
  const planLink = plan && (
    <Group gap="xs">
      <TextLink to={PATHS.plan(plan.id)}>{plan.name}</TextLink>
      <StatusBadge status={plan.status} />
    </Group>
  );
  return (
    <Section title="Details">
      <Facts
        facts={[
          ['Form', <TextLink to={PATHS.form(submission.formId)}>{submission.formTitle}</TextLink>],
          ['Submitted', <Moment instant={submission.createdAt} />],
          ['Payment', describeChoice(submission.paymentOption, gift)],
          [
            gift ? 'Amount' : 'Total',
            cents !== null && currency && (
              <>
                <Money cents={cents} currency={currency} />
                {gift?.kind === 'recurring' && ` ${describeRhythm(gift)}`}
              </>
            ),
          ],
          [
            'Discount',
            currency && submission.discountCents > 0 && (
              <Money cents={submission.discountCents} currency={currency} />
            ),
          ],
          [gift ? 'Gift' : 'Plan', planLink],
        ]}
      />
    </Section>
  );
}
