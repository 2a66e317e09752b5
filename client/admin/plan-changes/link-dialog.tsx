import { Button, Group, Modal, Stack, Text, TextInput } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { failureOf } from '../api/failure.ts';
import type { Plan } from '../api/plan.ts';
import { trpc } from '../api/trpc.ts';
import { Notice } from '../ui/notice.tsx';
import { notify } from '../ui/notify.ts';
import { QueryState } from '../ui/query-state.tsx';
import { SEND_LINK_LABEL } from './action-wording.ts';

interface LinkDialogProps {
  planId: string;
  isOpen: boolean;
  onClose: () => void;
}

export function LinkDialog({ planId, isOpen, onClose }: LinkDialogProps): ReactNode {
  const plan = trpc.plans.get.useQuery({ id: planId }, { enabled: isOpen });
  return (
    <Modal opened={isOpen} onClose={onClose} title={SEND_LINK_LABEL} size={480}>
      <QueryState query={plan}>{(loaded) => <LinkChoices plan={loaded} onClose={onClose} />}</QueryState>
    </Modal>
  );
}

function purposeOf({ collection, needsAuthorization }: Plan): string {
  if (collection !== 'automatic') return 'pay what is due';
  return needsAuthorization
    ? 'review the plan, authorize it and add a payment method'
    : 'change their payment method and pay anything that is due';
}

function LinkChoices({ plan, onClose }: { plan: Plan; onClose: () => void }): ReactNode {
  const clipboard = useClipboard();
  const copy = trpc.plans.copyLink.useMutation({ onSuccess: ({ url }) => clipboard.copy(url) });
  const send = trpc.plans.sendLink.useMutation({
    onSuccess: () => {
      notify('The link is on its way to the payer.');
      onClose();
    },
  });
  const error = send.error ?? copy.error;
  return (
    <Stack>
      <Text>
        With this link, the payer can {purposeOf(plan)}. It is e-mailed to <b>{plan.donorEmail}</b>, or you
        can copy it and pass it on yourself.
      </Text>
      {copy.data && (
        <TextInput
          label="Link"
          description="Anyone who has it can see this plan, so give it only to the payer."
          readOnly
          value={copy.data.url}
          onFocus={({ target }) => target.select()}
        />
      )}
      {error && <Notice tone="error">{failureOf(error).message}</Notice>}
      <Group justify="flex-end" gap="xs">
        <Button variant="default" aria-live="polite" onClick={() => copy.mutate({ planId: plan.id })}>
          {clipboard.copied ? 'Copied' : 'Copy link'}
        </Button>
        <Button loading={send.isPending} onClick={() => send.mutate({ planId: plan.id })}>
          E-mail the link
        </Button>
      </Group>
    </Stack>
  );
}
