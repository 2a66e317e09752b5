import { Button, Modal, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { trpc } from '../../api/trpc.ts';
import { ItemList } from '../../ui/item-list.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { EndpointForm } from './endpoint-form.tsx';
import { EndpointItem } from './endpoint-item.tsx';
import { SigningSecretDialog } from './signing-secret-dialog.tsx';

export function WebhooksSection(): ReactNode {
  const [isAdding, adding] = useDisclosure();
  const [secret, setSecret] = useState<string | null>(null);
  return (
    <Section
      title="Webhooks"
      description="Tell another system when something happens here. Events hold no names or addresses."
      action={
        <Button variant="default" size="xs" onClick={adding.open}>
          Add endpoint
        </Button>
      }
    >
      <QueryState query={trpc.webhookEndpoints.list.useQuery()}>
        {(endpoints) =>
          endpoints.length === 0 ? (
            <Text c="dimmed">No endpoints yet, so nothing is sent.</Text>
          ) : (
            <ItemList>
              {endpoints.map((endpoint) => (
                <EndpointItem key={endpoint.id} endpoint={endpoint} onSecret={setSecret} />
              ))}
            </ItemList>
          )
        }
      </QueryState>
      <Modal opened={isAdding} onClose={adding.close} title="New endpoint">
        <EndpointForm onSecret={setSecret} onClose={adding.close} />
      </Modal>
      {secret && <SigningSecretDialog secret={secret} onClose={() => setSecret(null)} />}
    </Section>
  );
}
