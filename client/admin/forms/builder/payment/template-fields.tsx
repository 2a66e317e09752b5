import { Divider, Radio, Stack, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSession } from '../../../api/session.ts';
import { ClassificationSelect } from '../../../ui/classifications/classification-select.tsx';
import { AmountInput } from '../../../ui/fields/amount-input.tsx';
import { FieldPair } from '../../../ui/fields/field-pair.tsx';
import { Problem } from '../problem.tsx';
import { Toggle } from '../toggle.tsx';
import { CollectionFields } from './collection-fields.tsx';
import { EligibilityFields } from './eligibility-fields.tsx';
import { FeeCoverFields } from './fee-cover-fields.tsx';
import { PayInFullFields } from './pay-in-full-fields.tsx';
import { PresetButtons } from './preset-buttons.tsx';
import { RareScheduleFields } from './rare-schedule-fields.tsx';
import { SampleSchedule } from './sample-schedule.tsx';
import { ScheduleFields } from './schedule-fields.tsx';
import { TemplateReuse } from './template-reuse.tsx';
import { SETTINGS } from './typed-template.ts';
import { type TemplateProps, useTemplateFields } from './use-template-fields.ts';

export function TemplateFields(props: TemplateProps): ReactNode {
  const { currency } = useSession().org;
  const { field, pathOf, shows } = useTemplateFields(props);
  const { template } = props;
  // The server can refuse a setting that is not on show, such as the total of a template that was shared meanwhile.
  const hidden = SETTINGS.filter((setting) => !shows(setting));
  return (
    <>
      {shows('isActive') && (
        <Toggle
          path={pathOf('isActive')}
          label="Offered"
          description={
            template.isActive ? undefined : 'Payers do not see this plan. Those already on it carry on.'
          }
        />
      )}
      <TemplateReuse {...props} />
      {hidden.map((setting) => (
        <Problem key={setting} path={pathOf(setting)} />
      ))}
      <FieldPair>
        <TextInput label="Plan name" {...field('name')} />
        {shows('totalAmountCents') && (
          <AmountInput label="Total amount" currency={currency} {...field('totalAmountCents')} />
        )}
      </FieldPair>
      <Textarea label="Description (optional)" minRows={1} {...field('description')} />
      <Divider />
      <PayInFullFields {...props} />
      <Toggle path={pathOf('allowPaymentPlan')} label="Allow payment plan" />
      {template.allowPaymentPlan && (
        <>
          <PresetButtons {...props} />
          <ScheduleFields {...props} />
          <SampleSchedule {...props} />
          <Stack gap="xs">
            <RareScheduleFields {...props} />
            <EligibilityFields {...props} />
          </Stack>
        </>
      )}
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
      <Stack gap="xs">
        <FeeCoverFields {...props} />
        <CollectionFields {...props} />
      </Stack>
    </>
  );
}
