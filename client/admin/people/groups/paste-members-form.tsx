import { Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { LIMITS } from '../../../../shared/platform/limits.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { countOf } from '../../ui/count-of.ts';
import { Form } from '../../ui/fields/form.tsx';
import { notify } from '../../ui/notify.ts';

export function PasteMembersForm({ groupId, onClose }: { groupId: string; onClose: () => void }): ReactNode {
  const { locale } = useSession().org;
  const add = trpc.groups.addMembers.useMutation({
    onSuccess: ({ added, created }) => {
      const newcomers = created > 0 ? `, ${created.toLocaleString(locale)} of them new to your list` : '';
      notify(
        added > 0
          ? `Added ${countOf(added, 'person', locale, 'people')}${newcomers}.`
          : 'They were all in the group already.',
      );
    },
  });
  const form = useForm({ initialValues: { groupId, pasted: '' } });
  return (
    <Form
      form={form}
      submitLabel="Add to group"
      onSubmit={(values) => add.mutateAsync(values).then(onClose)}
      onCancel={onClose}
    >
      <Textarea
        label="E-mail addresses"
        description={`One person a line, with their name if you have it, up to ${LIMITS.pastedPeople.toLocaleString(locale)}. You can paste from a spreadsheet. Anyone new is added to People, and no one is sent an e-mail.`}
        placeholder={'Ann Sample, ann@example.org\nbo@example.org'}
        minRows={6}
        maxRows={12}
        spellCheck={false}
        styles={{ error: { whiteSpace: 'pre-line', lineHeight: 1.5 } }}
        data-autofocus
        {...form.getInputProps('pasted')}
      />
    </Form>
  );
}
