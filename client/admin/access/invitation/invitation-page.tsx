import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { failureOf } from '../../api/failure.ts';
import { trpc } from '../../api/trpc.ts';
import { LonePage } from '../../ui/pages/lone-page.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { UnusableLink } from '../sign-in/unusable-link.tsx';
import { JoinAsNewcomer } from './join-as-newcomer.tsx';
import { JoinWithAccount } from './join-with-account.tsx';

export function InvitationPage(): ReactNode {
  const { token = '' } = useParams();
  // Asked once: accepting uses the link up, and that is no error.
  const query = trpc.invitation.get.useQuery({ token }, { staleTime: 'static' });
  const { code, message } = failureOf(query.error);
  if (code === 'NOT_FOUND' || code === 'BAD_REQUEST') return <UnusableLink reason={message} />;
  return (
    <LonePage
      title={query.data ? `Join ${query.data.orgName}` : 'Your invitation'}
      intro={query.data && `You are invited to its staff, with the role ${query.data.roleName}.`}
    >
      <QueryState query={query}>
        {(invitation) =>
          invitation.hasAccount ? (
            <JoinWithAccount token={token} invitation={invitation} />
          ) : (
            <JoinAsNewcomer token={token} invitation={invitation} />
          )
        }
      </QueryState>
    </LonePage>
  );
}
