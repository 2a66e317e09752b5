import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { UnusableLink } from '../../access/sign-in/unusable-link.tsx';
import { failureOf } from '../../api/failure.ts';
import { trpc } from '../../api/trpc.ts';
import { LonePage } from '../../ui/pages/lone-page.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { SetupForm } from './setup-form.tsx';

export function SetupPage(): ReactNode {
  const { token = '' } = useParams();
  // Asked once: finishing the setup uses the link up, and that is no error.
  const check = trpc.setup.check.useQuery({ token }, { staleTime: 'static' });
  const { code, message } = failureOf(check.error);

  if (code) return <UnusableLink reason={message} />;
  return (
    <LonePage title="Set up Pledgeline" intro="Create your organization and your own sign-in.">
      <QueryState query={check}>{() => <SetupForm token={token} />}</QueryState>
    </LonePage>
  );
}
