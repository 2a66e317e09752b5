import { List, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import type { Person, PersonFormProps } from '../../api/person.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { countOf } from '../../ui/count-of.ts';
import { Form } from '../../ui/fields/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { notify } from '../../ui/notify.ts';

function isSameName(typed: string, name: string): boolean {
  const plain = (text: string): string => text.trim().replace(/\s+/g, ' ');
  return plain(typed).localeCompare(plain(name), 'en', { sensitivity: 'base' }) === 0;
}

export function EraseForm({ person, onClose }: PersonFormProps): ReactNode {
  const { id, name, email } = person;
  const erase = trpc.people.erase.useMutation({ onSuccess: () => notify('The person was erased.') });
  const form = useForm({
    initialValues: { name: '' },
    validate: { name: (typed) => (isSameName(typed, name) ? null : `Type “${name}” to confirm.`) },
  });
  return (
    <Form
      form={form}
      submitLabel="Erase for good"
      isDestructive
      onSubmit={() => erase.mutateAsync({ id })}
      onCancel={onClose}
    >
      <Consequences plans={person.plans} />
      {person.giftAidDeclarations.length > 0 && (
        <Notice tone="info">
          HMRC requires you to keep a Gift Aid declaration, with its name and address, for six years after the
          last gift claimed under it. Such a declaration stays on this page until then, and your claims’ files
          stay as they are. Any other goes now, and their unclaimed gifts can no longer be claimed.
        </Notice>
      )}
      <Notice tone="warning">
        Your payment provider keeps its own customer record, which you must delete there. Note their address
        now, to find it by: {email}
      </Notice>
      <TextInput
        label="Type their name to confirm"
        description="This cannot be undone."
        autoComplete="off"
        data-autofocus
        {...form.getInputProps('name')}
      />
    </Form>
  );
}

function Consequences({ plans }: Pick<Person, 'plans'>): ReactNode {
  const { locale } = useSession().org;
  const running = plans.filter(({ status }) => status !== 'completed' && status !== 'canceled').length;
  return (
    <>
      <Points title="What goes">
        <List.Item>Their name, e-mail addresses, phone number and answers on forms.</List.Item>
        <List.Item>
          Their saved payment methods, the e-mails sent to them, and staff notes on their plans.
        </List.Item>
        {running > 0 && (
          <List.Item>
            {countOf(running, 'running plan', locale)} will be canceled. Nothing more is charged.
          </List.Item>
        )}
      </Points>
      <Points title="What stays">
        <List.Item>Every amount, date and receipt number, so that your books still add up.</List.Item>
        {running > 0 && (
          <List.Item>
            Fees that they still owe go to Needs attention, without their name. A promised gift is not owed.
          </List.Item>
        )}
      </Points>
    </>
  );
}

function Points({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <Text fw={600} mb={4}>
        {title}
      </Text>
      <List size="sm" spacing={4}>
        {children}
      </List>
    </div>
  );
}
