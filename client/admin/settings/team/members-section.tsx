import { Button, Modal, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useSession } from '../../api/session.ts';
import { Item, ItemList } from '../../ui/item-list.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { InviteForm } from './invite-form.tsx';
import { MemberMenu } from './member-menu.tsx';
import { roleName, type Team, useManageableRoles } from './team.ts';

export function MembersSection({ team }: { team: Team }): ReactNode {
  const { user } = useSession();
  const manageable = useManageableRoles(team).map(({ id }) => id);
  const [isInviting, inviting] = useDisclosure();
  const invite = (
    <Button size="xs" onClick={inviting.open}>
      Invite someone
    </Button>
  );
  return (
    <Section title="Members" description="Everyone who can sign in to this organization." action={invite}>
      <ItemList>
        {team.members.map((member) => (
          <Item
            key={member.userId}
            name={member.userId === user.id ? `${member.name} (you)` : member.name}
            detail={member.email}
          >
            <Text maw="35%" ta="right">
              {roleName(team, member.role)}
            </Text>
            {manageable.includes(member.role) && <MemberMenu team={team} member={member} />}
          </Item>
        ))}
      </ItemList>
      <Modal opened={isInviting} onClose={inviting.close} title="Invite someone">
        <InviteForm team={team} onClose={inviting.close} />
      </Modal>
    </Section>
  );
}
