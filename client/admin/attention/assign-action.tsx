import { Modal, NativeSelect, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { ATTENTION } from '../../../shared/notifications/attention.ts';
import { dateIn } from '../../../shared/platform/calendar.ts';
import { useSession } from '../api/session.ts';
import { type Outputs, trpc } from '../api/trpc.ts';
import { Form } from '../ui/fields/form.tsx';
import { QueryState } from '../ui/query-state.tsx';
import { RowButton } from '../ui/tables/row-button.tsx';
import type { Item } from './use-attention.ts';

export function AssignAction({ item }: { item: Item }): ReactNode {
  const [isOpen, { open, close }] = useDisclosure();
  const names = trpc.team.names.useQuery(undefined, { enabled: isOpen });
  return (
    <>
      <RowButton label="Assign" onClick={open} />
      <Modal opened={isOpen} onClose={close} title="Assign and set a due date">
        <QueryState query={names}>
          {(staff) => <AssignForm item={item} staff={staff} onClose={close} />}
        </QueryState>
      </Modal>
    </>
  );
}

interface AssignFormProps {
  item: Item;
  staff: Outputs['team']['names'];
  onClose: () => void;
}

function AssignForm({ item, staff, onClose }: AssignFormProps): ReactNode {
  const { timeZone } = useSession().org;
  const assign = trpc.attention.assign.useMutation();
  const dueOn: string = dateIn(timeZone, new Date(item.dueAt));
  const form = useForm({ initialValues: { assigneeId: item.assigneeId ?? '', dueOn } });
  const options = staff.map(({ userId, name }) => ({ value: userId, label: name }));

  async function save(values: typeof form.values): Promise<void> {
    await assign.mutateAsync({
      id: item.id,
      assigneeId: values.assigneeId || null,
      // Sending the same day again would move the hour.
      dueOn: values.dueOn === dueOn ? undefined : values.dueOn,
    });
    onClose();
  }
  return (
    <Form form={form} submitLabel="Save" onSubmit={save} onCancel={onClose}>
      <Text c="dimmed">{[ATTENTION[item.kind].title, item.payerName].filter(Boolean).join(' · ')}</Text>
      <NativeSelect
        label="Assigned to"
        data={[{ value: '', label: 'Nobody' }, ...options]}
        {...form.getInputProps('assigneeId')}
      />
      <TextInput label="Due date" type="date" {...form.getInputProps('dueOn')} />
    </Form>
  );
}
