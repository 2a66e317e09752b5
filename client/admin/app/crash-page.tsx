import { Button, Container } from '@mantine/core';
import type { ReactNode } from 'react';
import { EmptyState } from '../ui/empty-state.tsx';
import { IconAlertTriangle } from '../ui/icons.tsx';
import { Page } from '../ui/pages/page.tsx';

export function CrashPage(): ReactNode {
  const reload = <Button onClick={() => location.reload()}>Reload the page</Button>;
  return (
    <Container size="sm" py="xl">
      <Page title="Something went wrong">
        <EmptyState icon={IconAlertTriangle} title="This page could not be shown" action={reload}>
          Everything that you saved is safe. If reloading does not help, tell whoever runs Pledgeline for you.
        </EmptyState>
      </Page>
    </Container>
  );
}
