import { Radio, Stack } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import type { Person, PersonFormProps } from '../../api/person.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { countOf } from '../../ui/count-of.ts';
import { Form } from '../../ui/fields/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { notify } from '../../ui/notify.ts';

function describeMove(from: Person, to: Person, locale: string): string {
  const counts = {
    plan: from.plans.length,
    contribution: from.contributions.length,
    'payment method': from.methods.length,
    submission: from.submissions.length,
  };
  const moving = Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => countOf(count, noun, locale));
  return `${new Intl.ListFormat('en-GB').format(moving) || 'Nothing'} will move from ${from.name} (${from.email ?? ''}) to ${to.name}.`;
}

export function MergeForm({ person, other, onClose }: PersonFormProps & { other: Person }): ReactNode {
  const { locale } = useSession().org;
  // As they were before the merge, after which both ids lead to the one who stayed.
  const [[first, second]] = useState([person, other] as const);
  const form = useForm({ initialValues: { keepId: first.id } });
  const [kept, merged] = form.values.keepId === first.id ? [first, second] : [second, first];
  const merge = trpc.people.merge.useMutation({
    onSuccess: () => notify(`The two are now one person, ${kept.name}.`),
  });
  return (
    <Form
      form={form}
      submitLabel="Merge"
      onSubmit={() => merge.mutateAsync({ keepId: kept.id, mergeId: merged.id }).then(onClose)}
      onCancel={onClose}
    >
      <Radio.Group label="Whose name and e-mail address stay?" {...form.getInputProps('keepId')}>
        <Stack gap="xs" mt={4} style={{ overflowWrap: 'anywhere' }}>
          {[first, second].map(({ id, name, email }) => (
            <Radio key={id} value={id} label={name} description={email} autoFocus={id === first.id} />
          ))}
        </Stack>
      </Radio.Group>
      <Notice tone="warning">
        {describeMove(merged, kept, locale)} Each plan keeps its own schedule and payment method, and all
        e-mail goes to {kept.email}. This cannot be undone.
      </Notice>
    </Form>
  );
}
