import { Menu, Modal } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { EVENT_LABELS, EVENT_TYPES } from '../../../../shared/notifications/events.ts';
import { type Outputs, trpc } from '../../api/trpc.ts';
import { ActionMenu } from '../../ui/action-menu.tsx';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { Item } from '../../ui/item-list.tsx';
import { notifyFailure, notifying } from '../../ui/notify.ts';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { DeliveryLog } from './delivery-log.tsx';
import { EndpointForm } from './endpoint-form.tsx';

interface EndpointItemProps {
  endpoint: Outputs['webhookEndpoints']['list'][number];
  onSecret: (secret: string) => void;
}

export function EndpointItem({ endpoint, onSecret }: EndpointItemProps): ReactNode {
  const { id, url, eventTypes, isEnabled, failingSince } = endpoint;
  const [dialog, open] = useState<'log' | 'edit' | 'rotate' | 'remove' | null>(null);
  const close = (): void => open(null);
  const api = trpc.webhookEndpoints;
  const toggle = api.update.useMutation(notifying('Endpoint saved.'));
  const test = api.sendTest.useMutation({ onSuccess: () => open('log'), onError: notifyFailure });
  const remove = api.remove.useMutation();
  const rotate = api.rotateSecret.useMutation({
    onSuccess: ({ secret }) => {
      close();
      onSecret(secret);
    },
  });
  const events =
    eventTypes.length === EVENT_TYPES.length
      ? 'All events'
      : eventTypes.map((type) => EVENT_LABELS[type]).join(', ');
  const address = <span style={{ overflowWrap: 'anywhere' }}>{url}</span>;
  return (
    <Item name={address} detail={events}>
      <StatusBadge status={isEnabled ? (failingSince ? 'failing' : 'on') : 'off'} />
      <ActionMenu subject={url}>
        <Menu.Item onClick={() => open('log')}>Show deliveries</Menu.Item>
        {isEnabled && <Menu.Item onClick={() => test.mutate({ id })}>Send a test event</Menu.Item>}
        <Menu.Item onClick={() => open('edit')}>Edit</Menu.Item>
        <Menu.Item onClick={() => open('rotate')}>Replace secret</Menu.Item>
        <Menu.Item onClick={() => toggle.mutate({ ...endpoint, isEnabled: !isEnabled })}>
          {isEnabled ? 'Switch off' : 'Switch on'}
        </Menu.Item>
        <Menu.Item color="red" onClick={() => open('remove')}>
          Remove
        </Menu.Item>
      </ActionMenu>
      <Modal opened={dialog === 'log'} onClose={close} title="Deliveries" size={860}>
        <DeliveryLog endpointId={id} address={address} />
      </Modal>
      <Modal opened={dialog === 'edit'} onClose={close} title="Edit endpoint">
        <EndpointForm existing={endpoint} onSecret={onSecret} onClose={close} />
      </Modal>
      <ConfirmDialog
        isOpen={dialog === 'rotate'}
        title="Replace the signing secret?"
        confirmLabel="Replace secret"
        progress={rotate}
        onConfirm={() => rotate.mutate({ id })}
        onCancel={close}
      >
        For 24 hours, deliveries are signed with both the old secret and the new one. Give the receiver the
        new one before then.
      </ConfirmDialog>
      <ConfirmDialog
        isOpen={dialog === 'remove'}
        title="Remove this endpoint?"
        confirmLabel="Remove endpoint"
        isDestructive
        progress={remove}
        onConfirm={() => remove.mutate({ id })}
        onCancel={close}
      >
        Nothing more is sent to {address}, not even what is waiting.
      </ConfirmDialog>
    </Item>
  );
}
