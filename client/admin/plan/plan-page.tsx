import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.ts';
import { ContributionsSection } from '../contributions/contributions-section.tsx';
import { payerOf } from '../lists/list-columns.tsx';
import { PATHS } from '../paths.ts';
import { PlanStatus } from '../plans/plan-status.tsx';
import { DetailLayout } from '../ui/detail-layout.tsx';
import { RecordPage } from '../ui/record-page.tsx';
import { AuthorizationSection } from './authorization-section.tsx';
import { InstallmentsSection } from './installments-section.tsx';
import { PayerSection } from './payer-section.tsx';
import { PlanTrouble } from './plan-trouble.tsx';
import { SummarySection } from './summary-section.tsx';
import { TermsSection } from './terms-section.tsx';

export function PlanPage({ id }: { id: string }): ReactNode {
  return (
    <RecordPage
      title="Payment plan"
      parent={{ label: 'Payment plans', to: PATHS.plans }}
      query={trpc.plans.get.useQuery({ id })}
      heading={(plan) => ({
        title: payerOf(plan),
        subtitle: [plan.name, plan.donorEmail].filter(Boolean).join(' · '),
        status: <PlanStatus plan={plan} />,
      })}
    >
      {(plan) => (
        <>
          <PlanTrouble plan={plan} />
          <SummarySection plan={plan} />
          <InstallmentsSection plan={plan} />
          <DetailLayout aside={<PayerSection plan={plan} />}>
            <TermsSection plan={plan} />
          </DetailLayout>
          <ContributionsSection contributions={plan.contributions} />
          <AuthorizationSection plan={plan} />
        </>
      )}
    </RecordPage>
  );
}
