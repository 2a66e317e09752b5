import { Box, Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { planNounOf } from '../../../../shared/payments/describe-change.ts';
import { type Actions, owedOn, payerNoun, type Plan, waitingInstallments } from '../../api/plan.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { SchedulePreview } from '../../plan-changes/schedule-preview.tsx';
import { DayOf } from '../../ui/dates.tsx';
import { Fold } from '../../ui/fold.tsx';
import { notifying } from '../../ui/notify.ts';
import { Section } from '../../ui/pages/section.tsx';

interface ProposalSectionProps {
  plan: Plan;
  proposal: NonNullable<Actions['proposal']>;
}

export function ProposalSection({ plan, proposal }: ProposalSectionProps): ReactNode {
  const can = useCan();
  const present = waitingInstallments(plan).map((each) => ({ ...each, amountCents: owedOn(each) }));
  return (
    <Section
      title={`Waiting for the ${payerNoun(plan)} to accept`}
      action={can('payment_plans.edit') && <Withdraw planId={plan.id} />}
    >
      <div>
        <Text>{proposal.description}</Text>
        <Text c="dimmed">
          Sent on <DayOf instant={proposal.sentAt} />. Until they accept, the {planNounOf(plan.kind)} carries
          on as shown below. A payment or another change ends the proposal.
        </Text>
      </div>
      <Fold label="Proposed schedule">
        <Box maw={480}>
          <SchedulePreview
            label="Proposed schedule"
            before={present}
            after={proposal.schedule}
            currency={plan.currency}
          />
        </Box>
      </Fold>
    </Section>
  );
}

function Withdraw({ planId }: { planId: string }): ReactNode {
  const { mutate, isPending } = trpc.plans.withdrawProposal.useMutation(
    notifying('The proposal is withdrawn, and can no longer be accepted.'),
  );
  return (
    <Button variant="default" size="xs" loading={isPending} onClick={() => mutate({ planId })}>
      Withdraw
    </Button>
  );
}
