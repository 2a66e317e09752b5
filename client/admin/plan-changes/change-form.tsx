import { Flex, Stack, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { planNounOf } from '../../../shared/payments/describe-change.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import type { Plan } from '../api/plan.ts';
import { useSession } from '../api/session.ts';
import { Form } from '../ui/fields/form.tsx';
import { payerOf } from '../ui/lists/list-columns.tsx';
import { notify } from '../ui/notify.ts';
import { actionLabel, confirmLabel } from './action-wording.ts';
import { ChangeFields } from './change-fields.tsx';
import { ChargeOutcome, needsReading } from './charge-outcome.tsx';
import type { FieldsProps } from './fields-props.ts';
import { NoteFields } from './note-fields.tsx';
import { PreviewPanel } from './preview-panel.tsx';
import { type Choice, suggestedChange } from './typed-change.ts';
import { useMakeChange } from './use-make-change.ts';
import { usePreview } from './use-preview.ts';

export interface ChangeFormProps {
  plan: Plan;
  choice: Choice;
  requestKey: string;
  onClose: () => void;
}

export function ChangeForm({ plan, choice, requestKey, onClose }: ChangeFormProps): ReactNode {
  const { locale, today } = useSession().org;
  const form = useForm({ initialValues: suggestedChange(choice, plan, today) });
  const making = useMakeChange();
  const live = usePreview(plan, form.values, making.isPending || making.isSuccess);
  const { shown } = live;

  async function confirm(): Promise<void> {
    if (!shown) return;
    const { note, notifyPayer } = form.values;
    const request = { planId: plan.id, requestKey, previewId: shown.preview.previewId, note, notifyPayer };
    const result = await making.mutateAsync({ ...request, ...shown.change });
    if (needsReading(result)) return;
    notify(result.message);
    onClose();
  }

  if (making.data && needsReading(making.data)) return <ChargeOutcome {...making.data} onClose={onClose} />;

  const fields: FieldsProps = {
    plan,
    form,
    field: (name) => {
      // A field that has not been filled in yet is not a mistake.
      const isBlank = form.values[name] === '' && !form.isDirty(name);
      return { ...form.getInputProps(name), error: form.errors[name] ?? (!isBlank && live.problems[name]) };
    },
  };
  const formats = formatsOf(locale, plan.currency);
  return (
    <Form
      form={form}
      submitLabel={
        shown
          ? confirmLabel(shown.change, shown.preview, formats, plan.kind)
          : actionLabel(choice.type, plan.kind)
      }
      cancelLabel={choice.type === 'cancel' ? `Keep ${planNounOf(plan.kind)}` : undefined}
      isDestructive={choice.type === 'cancel' || choice.type === 'reversePayment'}
      isBlocked={!live.isCurrent}
      onSubmit={confirm}
      onCancel={onClose}
    >
      <Flex direction={{ base: 'column', sm: 'row' }} gap="lg">
        <Stack flex={{ sm: 2 }} miw={0}>
          <Text c="dimmed">
            {payerOf(plan)} · {plan.name}
          </Text>
          <ChangeFields {...fields} />
          <NoteFields {...fields} needsAcceptance={shown?.preview.needsAcceptance ?? false} />
        </Stack>
        <PreviewPanel live={live} plan={plan} />
      </Flex>
    </Form>
  );
}
