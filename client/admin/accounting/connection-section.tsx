import { Button, Group, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.ts';
import { ConfirmDialog } from '../ui/confirm-dialog.tsx';
import { Copyable } from '../ui/copyable.tsx';
import { Form } from '../ui/fields/form.tsx';
import { RadioList } from '../ui/fields/radio-list.tsx';
import { Notice } from '../ui/notice.tsx';
import { notify, notifyFailure } from '../ui/notify.ts';
import { Section } from '../ui/pages/section.tsx';
import { Loading } from '../ui/query-state.tsx';
import { StatusBadge } from '../ui/status-badge.tsx';
import { SyncButton, SyncProgress } from './sync-progress.tsx';
import type { Arrival } from './use-return-from-xero.ts';
import type { Xero } from './xero.ts';

const PITCH = 'Send each plan to Xero as an invoice, with its payments and credit notes.';

function describe({ stage, tenant }: Xero): string {
  if (stage === 'syncing') return `Connected to ${tenant?.name ?? ''}. Changes go there every 15 minutes.`;
  if (stage === 'mapping')
    return `Connected to ${tenant?.name ?? ''}. Nothing is sent until you choose the accounts below.`;
  return stage === 'choosing' ? 'Signed in. Nothing is sent until you choose an organization.' : PITCH;
}

export function ConnectionSection({ xero, arrival }: { xero: Xero; arrival: Arrival }): ReactNode {
  const { stage, lastError, counts } = xero;
  if (arrival.isConnecting)
    return (
      <Section title="Xero" description="Connecting…">
        <Loading />
      </Section>
    );
  const isConnected = stage !== 'unavailable' && stage !== 'disconnected';
  const badge = <StatusBadge status={lastError || counts.failed > 0 ? 'failing' : 'on'} />;
  return (
    <Section title="Xero" description={describe(xero)} action={stage === 'syncing' && badge}>
      {arrival.problem && <Notice tone="error">{arrival.problem}</Notice>}
      {lastError && (
        <Notice tone="warning">{lastError} Payments go on as usual, and Xero catches up afterwards.</Notice>
      )}
      {stage === 'choosing' && <TenantForm xero={xero} />}
      {stage === 'syncing' && <SyncProgress xero={xero} />}
      {stage === 'unavailable' ? (
        <>
          <Text>
            Whoever runs Pledgeline for you must first register it as an app with Xero, with this redirect
            address, and set XERO_CLIENT_ID and XERO_CLIENT_SECRET.
          </Text>
          <Copyable label="Copy redirect address" text={xero.redirectUrl} />
        </>
      ) : (
        <Group gap="xs">
          {stage === 'syncing' && <SyncButton label={counts.failed > 0 ? 'Try again' : 'Sync now'} />}
          <ConnectButton isAgain={isConnected || lastError !== null} isMain={!isConnected} />
          {(isConnected || lastError) && <DisconnectButton />}
        </Group>
      )}
    </Section>
  );
}

function TenantForm({ xero: { tenant, tenants, mapping } }: { xero: Xero }): ReactNode {
  const choose = trpc.xero.chooseTenant.useMutation();
  const form = useForm({
    initialValues: { tenantId: '' },
    validate: { tenantId: (id) => (id ? null : 'Choose an organization.') },
  });
  const { tenantId } = form.values;
  return (
    <Form form={form} submitLabel="Use this organization" onSubmit={(choice) => choose.mutateAsync(choice)}>
      <RadioList
        label="Which organization in Xero keeps these books?"
        options={Object.fromEntries(tenants.map(({ id, name }) => [id, name]))}
        {...form.getInputProps('tenantId')}
      />
      {mapping && tenantId && tenantId !== tenant?.id && (
        <Notice tone="warning">
          The books were kept in {tenant?.name} until now. What is there stays, and is no longer updated. You
          will choose accounts and a start date afresh.
        </Notice>
      )}
    </Form>
  );
}

function ConnectButton({ isAgain, isMain }: { isAgain: boolean; isMain: boolean }): ReactNode {
  const { mutate, isPending } = trpc.xero.authorize.useMutation({
    onSuccess: ({ url }) => location.assign(url),
    onError: notifyFailure,
  });
  return (
    <Button variant={isMain ? 'filled' : 'default'} loading={isPending} onClick={() => mutate()}>
      {isAgain ? 'Connect again' : 'Connect to Xero'}
    </Button>
  );
}

function DisconnectButton(): ReactNode {
  const [isOpen, dialog] = useDisclosure();
  const disconnect = trpc.xero.disconnect.useMutation({
    onSuccess: ({ isRemovedAtXero }) => {
      dialog.close();
      notify(
        isRemovedAtXero
          ? 'Xero is disconnected.'
          : 'Disconnected. In Xero, also remove Pledgeline under Connected apps.',
      );
    },
  });
  return (
    <>
      <Button variant="default" onClick={dialog.open}>
        Disconnect
      </Button>
      <ConfirmDialog
        isOpen={isOpen}
        title="Disconnect Xero?"
        confirmLabel="Disconnect Xero"
        isDestructive
        progress={disconnect}
        onConfirm={() => disconnect.mutate()}
        onCancel={dialog.close}
      >
        Nothing more is sent, and what Xero has stays there. If you connect the same organization again, it
        catches up on all that it missed.
      </ConfirmDialog>
    </>
  );
}
