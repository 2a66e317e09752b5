import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { PATHS } from '../../paths.ts';
import { EmptyState } from '../empty-state.tsx';
import { IconMapOff } from '../icons.tsx';
import { Page } from './page.tsx';

export function NotFoundPage(): ReactNode {
  const wayOut = (
    <Button component={Link} to={PATHS.plans}>
      Go to payment plans
    </Button>
  );
  return (
    <Page title="Page not found">
      <EmptyState icon={IconMapOff} title="There is nothing at this address" action={wayOut}>
        The link may be out of date, or part of it may be missing.
      </EmptyState>
    </Page>
  );
}
