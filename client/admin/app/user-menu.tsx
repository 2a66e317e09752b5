import { Menu, NavLink } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { leave } from '../access/sign-in/leave.ts';
import { switchOrg } from '../api/chosen-org.ts';
import { useSession } from '../api/session.ts';
import { PATHS } from '../paths.ts';
import { IconCheck, IconLogout, IconSelector, IconUserCircle } from '../ui/icons.tsx';

export function UserMenu({ onNavigate }: { onNavigate?: () => void }): ReactNode {
  const { user, org, orgs } = useSession();
  return (
    <Menu position="top-start" width={240}>
      <Menu.Target>
        <NavLink
          component="button"
          label={user.name}
          description={user.email}
          noWrap
          bdrs="var(--mantine-radius-default)"
          rightSection={<IconSelector size={16} aria-hidden />}
        />
      </Menu.Target>
      <Menu.Dropdown>
        {orgs.length > 1 && (
          <>
            <Menu.Label>Switch organization</Menu.Label>
            {orgs.map(({ id, name }) => (
              <Menu.Item
                key={id}
                aria-current={id === org.id}
                rightSection={id === org.id && <IconCheck size={16} aria-hidden />}
                onClick={() => switchOrg(id)}
              >
                {name}
              </Menu.Item>
            ))}
            <Menu.Divider />
          </>
        )}
        <Menu.Item
          component={Link}
          to={PATHS.account}
          leftSection={<IconUserCircle size={16} aria-hidden />}
          onClick={onNavigate}
        >
          Your account
        </Menu.Item>
        <Menu.Item leftSection={<IconLogout size={16} aria-hidden />} onClick={leave}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
