import type { ReactNode } from 'react';
import { trpc } from '../../api/trpc.ts';
import { SettingsPage } from '../../ui/pages/settings-page.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { InvitationsSection } from './invitations-section.tsx';
import { MembersSection } from './members-section.tsx';
import { RolesSection } from './roles-section.tsx';

export function TeamPage(): ReactNode {
  return (
    <SettingsPage title="Team">
      <QueryState query={trpc.team.get.useQuery()}>
        {(team) => (
          <>
            <MembersSection team={team} />
            {team.invitations.length > 0 && <InvitationsSection team={team} />}
            <RolesSection team={team} />
          </>
        )}
      </QueryState>
    </SettingsPage>
  );
}
