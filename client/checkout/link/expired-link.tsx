import { type ReactNode, useState } from 'react';
import type { PublicOrg } from '../../../shared/orgs/org-schemas.ts';
import { Outcome } from '../../ui/outcome.tsx';
import { api } from '../../ui/public-api.ts';
import { PublicPage } from '../../ui/public-page.tsx';
import { PayButton } from '../payment/pay-button.tsx';
import { useAction } from '../payment/use-action.ts';

export function ExpiredLink({ token, org }: { token: string; org: PublicOrg }): ReactNode {
  const [isSent, setSent] = useState(false);
  const { state, run } = useAction();
  const renew = (): void => run(() => api.payLink.renew.mutate({ token }).then(() => setSent(true)));

  if (isSent) {
    return (
      <PublicPage org={org}>
        <Outcome title="Check your e-mail" isSuccess>
          <p>A new link is on its way to the address that this one was sent to.</p>
        </Outcome>
      </PublicPage>
    );
  }
  return (
    <PublicPage org={org}>
      <Outcome title="This link has expired">
        <p>To keep your details safe, links stop working after a while. We can e-mail you a new one.</p>
      </Outcome>
      <form className="pl-stack" action={renew}>
        <PayButton label="Send me a new link" state={state} />
      </form>
    </PublicPage>
  );
}
