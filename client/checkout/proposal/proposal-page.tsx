import { type ReactNode, useCallback } from 'react';
import { planNounOf } from '../../../shared/payments/describe-change.ts';
import type { ProposalView } from '../../../shared/payments/plan-change-schemas.ts';
import { NotLoaded } from '../../ui/not-loaded.tsx';
import { Outcome } from '../../ui/outcome.tsx';
import { api } from '../../ui/public-api.ts';
import { PublicPage } from '../../ui/public-page.tsx';
import { useLoaded } from '../../ui/use-loaded.ts';
import { AcceptForm } from './accept-form.tsx';
import { ProposedTerms } from './proposed-terms.tsx';

export function ProposalPage({ token }: { token: string }): ReactNode {
  const load = useCallback(() => api.proposal.get.query({ token }), [token]);
  const { data: view, problem, reload } = useLoaded<ProposalView>(load);
  if (!view) return <NotLoaded problem={problem} onRetry={reload} />;

  const { org, state, proposal } = view;
  if (!proposal) return <PublicPage org={org}>{state === 'accepted' ? <Accepted /> : <Gone />}</PublicPage>;
  return (
    <PublicPage org={org}>
      <Outcome title={`Review a change to your ${planNounOf(proposal.planKind)}`}>
        <p>
          {org.name} proposes this: {proposal.description} You would pay more, or sooner, than you agreed to,
          so nothing changes unless you accept.
        </p>
      </Outcome>
      <ProposedTerms proposal={proposal} locale={org.locale} />
      <AcceptForm token={token} authorizationText={proposal.authorizationText} onAnswered={reload} />
    </PublicPage>
  );
}

function Accepted(): ReactNode {
  return (
    <Outcome title="You have accepted the change" isSuccess>
      <p>Thank you. The new schedule now applies, and we are e-mailing you a copy.</p>
    </Outcome>
  );
}

function Gone(): ReactNode {
  return (
    <Outcome title="This change is no longer on offer">
      <p>
        It has expired or been withdrawn, or a payment or another change has overtaken it. There is nothing
        you need to do.
      </p>
    </Outcome>
  );
}
