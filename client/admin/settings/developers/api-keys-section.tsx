import { Anchor, Button, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { LIMITS } from '../../../../shared/platform/limits.ts';
import { trpc } from '../../api/trpc.ts';
import { ItemList } from '../../ui/item-list.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { ApiKeyItem } from './api-key-item.tsx';
import { NewKeyDialog } from './new-key-dialog.tsx';

export function ApiKeysSection(): ReactNode {
  const keys = trpc.apiKeys.list.useQuery();
  const [isAdding, adding] = useDisclosure();
  const add = (
    <Button variant="default" size="xs" onClick={adding.open}>
      New key
    </Button>
  );
  const description = (
    <>
      A key lets another program use the{' '}
      <Anchor href="/api/v1/openapi.json" target="_blank" underline="always" inherit>
        Pledgeline API
      </Anchor>
      . You can have up to {LIMITS.apiKeys}.
    </>
  );
  return (
    <Section title="API keys" description={description} action={add}>
      <QueryState query={keys}>
        {(rows) =>
          rows.length === 0 ? (
            <Text c="dimmed" ta="center" bg="gray.0" p="lg" bdrs="var(--card-radius)">
              No keys yet. Make one for each program, so that each can be revoked alone.
            </Text>
          ) : (
            <ItemList>
              {rows.map((row) => (
                <ApiKeyItem key={row.id} apiKey={row} />
              ))}
            </ItemList>
          )
        }
      </QueryState>
      <NewKeyDialog isOpen={isAdding} onClose={adding.close} />
    </Section>
  );
}
