import { Menu, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { dateIn } from '../../../../shared/platform/calendar.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { ActionMenu } from '../../ui/action-menu.tsx';
import { Moment } from '../../ui/dates.tsx';
import { Item, ItemList } from '../../ui/item-list.tsx';
import { notifying } from '../../ui/notify.ts';
import { Section } from '../../ui/pages/section.tsx';
import { roleName, type Team } from './team.ts';

export function InvitationsSection({ team }: { team: Team }): ReactNode {
  return (
    <Section title="Invitations" description="Sent, and not yet accepted.">
      <ItemList>
        {team.invitations.map((invitation) => (
          <InvitationItem key={invitation.email} team={team} invitation={invitation} />
        ))}
      </ItemList>
    </Section>
  );
}

function InvitationItem({
  team,
  invitation,
}: {
  team: Team;
  invitation: Team['invitations'][number];
}): ReactNode {
  const { id, email, role, expiresAt } = invitation;
  const { today, timeZone } = useSession().org;
  const resend = trpc.team.invite.useMutation(
    notifying(`A new invitation is on its way to ${email}. The earlier link no longer works.`),
  );
  const revoke = trpc.team.revokeInvitation.useMutation(
    notifying(`The invitation to ${email} no longer works.`),
  );
  const expiry = (
    <>
      {dateIn(timeZone, new Date(expiresAt)) < today ? 'Expired' : 'Expires'} <Moment instant={expiresAt} />
    </>
  );
  return (
    <Item name={email} detail={expiry}>
      <Text maw="35%" ta="right">
        {roleName(team, role)}
      </Text>
      <ActionMenu subject={email}>
        <Menu.Item onClick={() => resend.mutate({ email, role })}>Resend</Menu.Item>
        <Menu.Item color="red" onClick={() => revoke.mutate({ id })}>
          Revoke
        </Menu.Item>
      </ActionMenu>
    </Item>
  );
}
