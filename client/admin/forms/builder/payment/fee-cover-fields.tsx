import type { ReactNode } from 'react';
import { useSession } from '../../../api/session.ts';
import { AmountInput } from '../../../ui/fields/amount-input.tsx';
import { FieldPair } from '../../../ui/fields/field-pair.tsx';
import { Toggle } from '../toggle.tsx';
import { PercentInput } from './percent-input.tsx';
import { SettingsFold } from './settings-fold.tsx';
import type { Setting } from './typed-template.ts';
import { type TemplateProps, useTemplateFields } from './use-template-fields.ts';

const FOLDED: Setting[] = ['allowFeeCover', 'feeBasisPoints', 'feeFixedCents'];

export function FeeCoverFields(props: TemplateProps): ReactNode {
  const { currency } = useSession().org;
  const { field, pathOf } = useTemplateFields(props);
  return (
    <SettingsFold {...props} label="Processing fees" settings={FOLDED}>
      <Toggle
        path={pathOf('allowFeeCover')}
        label="Let the payer cover processing fees"
        description="If they choose to, the fee is added to every payment."
      />
      {props.template.allowFeeCover && (
        <FieldPair>
          <PercentInput label="Fee percentage" {...field('feeBasisPoints')} />
          <AmountInput label="Fixed fee per payment" currency={currency} {...field('feeFixedCents')} />
        </FieldPair>
      )}
    </SettingsFold>
  );
}
