import { Divider, Radio, Stack, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSession } from '../../api/session.ts';
import { ClassificationSelect } from '../../classifications/classification-select.tsx';
import { AmountInput } from '../../ui/amount-input.tsx';
import { FieldPair } from '../../ui/field-pair.tsx';
import { Toggle } from '../toggle.tsx';
import { CollectionFields } from './collection-fields.tsx';
import { ScheduleFields } from './schedule-fields.tsx';
import { TemplateReuse } from './template-reuse.tsx';
import { type TemplateProps, useTemplateFields } from './use-template-fields.ts';

export function TemplateFields(props: TemplateProps): ReactNode {
  const { currency } = useSession().org;
  const { field, pathOf } = useTemplateFields(props);
  return (
    <>
      <TemplateReuse {...props} />
      <FieldPair>
        <TextInput label="Plan name" {...field('name')} />
        <AmountInput label="Total amount" currency={currency} {...field('totalAmountCents')} />
      </FieldPair>
      <Textarea label="Description (optional)" minRows={1} {...field('description')} />
      <Divider />
      <Toggle path={pathOf('allowPayInFull')} label="Allow pay in full" />
      <Toggle path={pathOf('allowPaymentPlan')} label="Allow payment plan" />
      {props.template.allowPaymentPlan && <ScheduleFields {...props} />}
      <Divider />
      <Radio.Group label="Gift or fee" {...field('purpose')}>
        <Stack gap="xs" mt={4}>
          <Radio
            value="fee"
            label="Fee"
            description="The payer gets something for it, such as a place at camp."
          />
          <Radio
            value="gift"
            label="Gift"
            description="The payer gets nothing in return, and the receipt says so."
          />
        </Stack>
      </Radio.Group>
      <FieldPair>
        <ClassificationSelect kind="fund" {...field('fundId')} />
        <ClassificationSelect kind="category" {...field('categoryId')} />
        <ClassificationSelect kind="campaign" {...field('campaignId')} />
      </FieldPair>
      <CollectionFields {...props} />
    </>
  );
}
