import { Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { defaultAuthorizationText } from '../../../../../shared/forms/payment-options.ts';
import { useSession } from '../../../api/session.ts';
import { Toggle } from '../toggle.tsx';
import { SettingsFold } from './settings-fold.tsx';
import type { Setting } from './typed-template.ts';
import { type TemplateProps, useTemplateFields } from './use-template-fields.ts';

const FOLDED: Setting[] = [
  'allowCard',
  'allowAch',
  'autoCharge',
  'retryFailedPayments',
  'reminderDaysBefore',
  'maxRetryAttempts',
  'authorizationText',
];

/** The settings whose defaults suit nearly everyone. */
export function CollectionFields(props: TemplateProps): ReactNode {
  const { currency, platformName } = useSession().org;
  const { field, pathOf, shows } = useTemplateFields(props);
  const { allowPaymentPlan, autoCharge } = props.template;
  return (
    <SettingsFold {...props} label="More settings" settings={FOLDED}>
      <Toggle path={pathOf('allowCard')} label="Allow card" />
      {currency === 'USD' && <Toggle path={pathOf('allowAch')} label="Allow ACH" />}
      {allowPaymentPlan && (
        <Toggle
          path={pathOf('autoCharge')}
          label="Auto-charge installments"
          description="When this is off, the payer gets a link to pay on each due date."
        />
      )}
      {shows('retryFailedPayments') && (
        <Toggle path={pathOf('retryFailedPayments')} label="Retry failed payments" />
      )}
      {shows('maxRetryAttempts') && (
        <TextInput
          label="Retry attempts"
          description="How many more times a declined payment is tried."
          inputMode="numeric"
          {...field('maxRetryAttempts')}
        />
      )}
      {shows('reminderDaysBefore') && (
        <TextInput
          label="Reminder days before charge"
          description="Enter 0 to send no reminder."
          inputMode="numeric"
          {...field('reminderDaysBefore')}
        />
      )}
      {shows('authorizationText') && (
        <Textarea
          label="Custom authorization text (optional)"
          description={`Left empty, the payer agrees to: “${defaultAuthorizationText(autoCharge, platformName)}”`}
          {...field('authorizationText')}
        />
      )}
    </SettingsFold>
  );
}
