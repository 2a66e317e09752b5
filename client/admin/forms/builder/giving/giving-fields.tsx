import { Checkbox, Divider, SimpleGrid, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { FREQUENCY_LABELS, GIFT_FREQUENCIES } from '../../../../../shared/plans/frequency.ts';
import { ClassificationSelect } from '../../../ui/classifications/classification-select.tsx';
import { FieldPair } from '../../../ui/fields/field-pair.tsx';
import { Toggle } from '../toggle.tsx';
import { useTypedForm } from '../typed-form.ts';
import { RareGivingFields } from './rare-giving-fields.tsx';
import { SuggestedAmounts } from './suggested-amounts.tsx';
import type { TypedGivingBlock } from './typed-giving.ts';

export function GivingFields({ block, path }: { block: TypedGivingBlock; path: string }): ReactNode {
  const form = useTypedForm();
  const [fundId = '', ...otherFundIds] = block.fundIds;
  const chooseFund = (id: string): void =>
    form.setFieldValue(`${path}.fundIds`, id ? [id, ...otherFundIds.filter((other) => other !== id)] : []);
  return (
    <>
      <TextInput
        label="Gift name"
        description="Donors see it on the form, in e-mails and on receipts."
        {...form.getInputProps(`${path}.name`)}
      />
      <Textarea label="Description (optional)" minRows={1} {...form.getInputProps(`${path}.description`)} />
      <Divider />
      <SuggestedAmounts amounts={block.suggestedCents} path={`${path}.suggestedCents`} />
      <Toggle path={`${path}.allowOtherAmount`} label="Let donors enter their own amount" />
      <Divider />
      <Toggle path={`${path}.allowNow`} label="Allow a single gift today" />
      <Toggle path={`${path}.allowLater`} label="Allow a single gift on a later date" />
      <Checkbox.Group
        label="Recurring gifts"
        description="Tick none to take single gifts only."
        {...form.getInputProps(`${path}.frequencies`)}
      >
        <SimpleGrid cols={2} spacing="xs" maw={280} my={6}>
          {GIFT_FREQUENCIES.map((each) => (
            <Checkbox key={each} value={each} label={FREQUENCY_LABELS[each]} />
          ))}
        </SimpleGrid>
      </Checkbox.Group>
      <Divider />
      <FieldPair>
        <ClassificationSelect
          kind="fund"
          value={fundId}
          error={form.errors[`${path}.fundIds`]}
          onChange={chooseFund}
        />
        <ClassificationSelect kind="campaign" {...form.getInputProps(`${path}.campaignId`)} />
        <ClassificationSelect kind="category" {...form.getInputProps(`${path}.categoryId`)} />
      </FieldPair>
      <RareGivingFields block={block} path={path} />
    </>
  );
}
