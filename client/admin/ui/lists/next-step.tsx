import { Button } from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';
import { Link } from 'react-router';
import { useChecklist } from '../../api/use-checklist.ts';
import { PATHS } from '../../paths.ts';
import { EmptyState } from '../empty-state.tsx';

/** An empty list that leads to the checklist, for as long as no form has been published to fill it. */
export function NextStep(props: Omit<ComponentProps<typeof EmptyState>, 'action'>): ReactNode {
  const action = useChecklist() && (
    <Button component={Link} to={PATHS.home}>
      Finish setting up
    </Button>
  );
  return <EmptyState {...props} action={action} />;
}
