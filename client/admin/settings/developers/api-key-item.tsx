import { Code, List, Menu, Modal, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { ApiKeyRow } from '../../../../shared/access/api-key-schemas.ts';
import { PERMISSION_LABELS } from '../../../../shared/access/permissions.ts';
import { trpc } from '../../api/trpc.ts';
import { ActionMenu } from '../../ui/action-menu.tsx';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { DayOf, Moment } from '../../ui/dates.tsx';
import { Item } from '../../ui/item-list.tsx';
import { notify } from '../../ui/notify.ts';

type ListedKey = Omit<ApiKeyRow, 'createdAt' | 'lastUsedAt'> & {
  createdAt: string;
  lastUsedAt: string | null;
};

export function ApiKeyItem({ apiKey }: { apiKey: ListedKey }): ReactNode {
  const { id, name, permissions } = apiKey;
  const [dialog, setDialog] = useState<'view' | 'revoke' | null>(null);
  const revoke = trpc.apiKeys.revoke.useMutation({
    onSuccess: () => notify(`The key ${name} no longer works.`),
  });
  const dismiss = (): void => {
    setDialog(null);
    revoke.reset();
  };
  return (
    <Item name={name} detail={<KeyFacts apiKey={apiKey} />}>
      <ActionMenu subject={`the key ${name}`}>
        {permissions.length > 0 && <Menu.Item onClick={() => setDialog('view')}>See permissions</Menu.Item>}
        <Menu.Item color="red" onClick={() => setDialog('revoke')}>
          Revoke
        </Menu.Item>
      </ActionMenu>
      <Modal opened={dialog === 'view'} onClose={dismiss} title={`What the key ${name} allows`}>
        <List size="sm" spacing={6}>
          {permissions.map((permission) => (
            <List.Item key={permission}>{PERMISSION_LABELS[permission]}</List.Item>
          ))}
        </List>
      </Modal>
      <ConfirmDialog
        isOpen={dialog === 'revoke'}
        title={`Revoke the key ${name}?`}
        confirmLabel="Revoke key"
        isDestructive
        progress={revoke}
        onConfirm={() => revoke.mutate({ id })}
        onCancel={dismiss}
      >
        Any program that uses it is refused from now on. The plans that it made carry on. This cannot be
        undone.
      </ConfirmDialog>
    </Item>
  );
}

function KeyFacts({ apiKey }: { apiKey: ListedKey }): ReactNode {
  const { prefix, permissions, creatorName, createdAt, lastUsedAt } = apiKey;
  return (
    <>
      <Code>{prefix}…</Code>{' '}
      {lastUsedAt ? (
        <Text span inherit display="inline-block">
          Last used <Moment instant={lastUsedAt} />
        </Text>
      ) : (
        'Never used'
      )}
      <Text span inherit display="block" mt={2}>
        Made by {creatorName ?? 'the operator'} on <DayOf instant={createdAt} />
      </Text>
      {permissions.length === 0 && (
        <Text span inherit display="block" c="red.9">
          Not working: {creatorName} no longer has its permissions.
        </Text>
      )}
    </>
  );
}
