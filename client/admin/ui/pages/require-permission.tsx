import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, Outlet, type RouteObject } from 'react-router';
import { type Permission, PERMISSION_LABELS } from '../../../../shared/access/permissions.ts';
import { useSession } from '../../api/session.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { EmptyState } from '../empty-state.tsx';
import { IconLock } from '../icons.tsx';
import { Page } from './page.tsx';

/** Routes that say so plainly when they are opened without the permission. */
export function needing(permission: Permission, children: RouteObject[]): RouteObject {
  return { element: <RequirePermission permission={permission} />, children };
}

function RequirePermission({ permission }: { permission: Permission }): ReactNode {
  const { role } = useSession();
  if (useCan()(permission)) return <Outlet />;
  const wayOut = (
    <Button component={Link} to={PATHS.home} variant="default">
      Go to your start page
    </Button>
  );
  return (
    <Page title="No access">
      <EmptyState icon={IconLock} title="Your role does not include this page" action={wayOut}>
        It needs the permission “{PERMISSION_LABELS[permission]}”, which the role {role.name} does not have.
        An admin can change your role.
      </EmptyState>
    </Page>
  );
}
