import type { ReactNode } from 'react';
import { PlanXeroSection } from '../../accounting/plan-xero-section.tsx';
import { trpc } from '../../api/trpc.ts';
import { ContributionsSection } from '../../contributions/contributions-section.tsx';
import { PATHS } from '../../paths.ts';
import { PlanActions } from '../../plan-changes/plan-actions.tsx';
import { PLAN_KIND_LABELS } from '../../ui/lists/kind-labels.ts';
import { payerOf } from '../../ui/lists/list-columns.tsx';
import { DetailLayout } from '../../ui/pages/detail-layout.tsx';
import { RecordPage } from '../../ui/pages/record-page.tsx';
import { PlanStatus } from '../plan-status.tsx';
import { AuthorizationSection } from './authorization-section.tsx';
import { BankSection } from './bank-section.tsx';
import { InstallmentsSection } from './installments-section.tsx';
import { PayerSection } from './payer-section.tsx';
import { PlanStanding } from './plan-standing.tsx';
import { ProposalSection } from './proposal-section.tsx';
import { SubscriptionSection } from './subscription-section.tsx';
import { SummarySection } from './summary-section.tsx';
import { TermsSection } from './terms-section.tsx';
import { TimelineSection } from './timeline-section.tsx';

export function PlanPage({ id }: { id: string }): ReactNode {
  const query = trpc.plans.get.useQuery({ id });
  const { data: actions } = trpc.plans.actions.useQuery({ planId: id });
  return (
    <RecordPage
      title="Payment plan"
      parent={{ label: 'Payment plans', to: PATHS.plans }}
      query={query}
      heading={(plan) => ({
        title: payerOf(plan),
        subtitle: [plan.kind !== 'installments' && PLAN_KIND_LABELS[plan.kind], plan.name, plan.donorEmail]
          .filter(Boolean)
          .join(' · '),
        status: <PlanStatus plan={plan} />,
        actions: actions && <PlanActions plan={plan} actions={actions} />,
      })}
    >
      {(plan) => (
        <>
          <PlanStanding plan={plan} />
          {actions?.proposal && <ProposalSection plan={plan} proposal={actions.proposal} />}
          <SummarySection plan={plan} />
          <InstallmentsSection plan={plan} canSkip={actions?.available.includes('skip') ?? false} />
          <ContributionsSection contributions={plan.contributions} />
          <TimelineSection planId={plan.id} />
          <DetailLayout aside={<PayerSection plan={plan} />}>
            <TermsSection plan={plan} />
          </DetailLayout>
          <PlanXeroSection planId={plan.id} />
          <BankSection plan={plan} />
          {plan.isMirrored && <SubscriptionSection planId={plan.id} />}
          {(!plan.isMirrored || plan.authorization) && <AuthorizationSection plan={plan} />}
        </>
      )}
    </RecordPage>
  );
}
