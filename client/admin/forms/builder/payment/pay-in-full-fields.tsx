import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Toggle } from '../toggle.tsx';
import { AmountOrPercent } from './amount-or-percent.tsx';
import { SettingsFold } from './settings-fold.tsx';
import { payInFullTemplateOf } from './settings-in-use.ts';
import { nameOfTemplate, type Setting } from './typed-template.ts';
import { type TemplateProps, useTemplateFields } from './use-template-fields.ts';

const FOLDED: Setting[] = ['discountAmountCents', 'discountBasisPoints'];

export function PayInFullFields(props: TemplateProps): ReactNode {
  const { pathOf, shows } = useTemplateFields(props);
  const inFull = payInFullTemplateOf(props.block);
  const elsewhere =
    inFull && inFull.key !== props.template.key
      ? `Already offered by “${nameOfTemplate(inFull)}”. Only the first plan that allows it counts.`
      : undefined;
  return (
    <Stack gap="xs">
      <Toggle path={pathOf('allowPayInFull')} label="Allow pay in full" description={elsewhere} />
      {FOLDED.some(shows) && (
        <SettingsFold {...props} label="Pay-in-full discount" settings={FOLDED}>
          <AmountOrPercent
            {...props}
            of="discount"
            label="Discount"
            description="Leave empty for no discount."
          />
        </SettingsFold>
      )}
    </Stack>
  );
}
