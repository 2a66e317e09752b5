import { Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { isRestricted } from '../../../../../shared/forms/eligibility.ts';
import { useSession } from '../../../api/session.ts';
import { AmountInput } from '../../../ui/fields/amount-input.tsx';
import { FieldPair } from '../../../ui/fields/field-pair.tsx';
import { nameOfOption } from '../pricing/typed-pricing.ts';
import { Toggle } from '../toggle.tsx';
import { GroupTicks } from './group-ticks.tsx';
import { SettingsFold } from './settings-fold.tsx';
import { neededOptionIds } from './settings-in-use.ts';
import { TickList } from './tick-list.tsx';
import type { Setting } from './typed-template.ts';
import { type TemplateProps, useTemplateFields } from './use-template-fields.ts';

const FOLDED: Setting[] = [
  'optionIds',
  'minQuantity',
  'minTotalCents',
  'maxTotalCents',
  'groupIds',
  'onlyEnabledPeople',
];

export function EligibilityFields(props: TemplateProps): ReactNode {
  const { currency } = useSession().org;
  const { field, pathOf, shows } = useTemplateFields(props);
  const { block, template } = props;
  const options = block.pricing.kind === 'options' ? block.pricing.options : [];
  return (
    <SettingsFold {...props} label="Who is offered this plan" settings={FOLDED}>
      <Text size="xs" c="dimmed">
        Everyone, unless you set rules here. All that you set must be met. They never limit paying in full.
      </Text>
      {shows('optionIds') && (
        <TickList
          label="Only orders with any of these options"
          description="With none ticked, any order."
          items={options.map((option) => ({ id: option.id, name: nameOfOption(option) }))}
          missingLabel="An option that is not on this form"
          {...field('optionIds')}
          value={neededOptionIds(template, block)}
        />
      )}
      {shows('minQuantity') && (
        <TextInput label="Least number of items (optional)" inputMode="numeric" {...field('minQuantity')} />
      )}
      {(shows('minTotalCents') || shows('maxTotalCents')) && (
        <FieldPair>
          {shows('minTotalCents') && (
            <AmountInput label="Smallest total (optional)" currency={currency} {...field('minTotalCents')} />
          )}
          {shows('maxTotalCents') && (
            <AmountInput label="Largest total (optional)" currency={currency} {...field('maxTotalCents')} />
          )}
        </FieldPair>
      )}
      <GroupTicks {...props} />
      <Toggle
        path={pathOf('onlyEnabledPeople')}
        label="Only people who have plans switched on"
        description="The switch is on each person’s page."
      />
      {isRestricted(template) && (
        <Text size="xs" c="dimmed">
          Payers see this plan once they have confirmed their e-mail address with a code.
        </Text>
      )}
    </SettingsFold>
  );
}
