import { Checkbox, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { offlineMethodName } from '../../../shared/gateways/describe-method.ts';
import type { ChangeType } from '../../../shared/payments/plan-change-schemas.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { payerNoun } from '../api/plan.ts';
import { useSession } from '../api/session.ts';
import type { FieldsProps } from './fields-props.ts';

function whyAlwaysTold(type: ChangeType, needsAcceptance: boolean): string | null {
  if (needsAcceptance) return 'They need the e-mail to accept this.';
  return type === 'retry' || type === 'chargeNow' ? 'A payer is always told of a charge.' : null;
}

export function NoteFields(props: FieldsProps & { needsAcceptance: boolean }): ReactNode {
  const { plan, form, field, needsAcceptance } = props;
  const { type, notifyPayer } = form.values;
  const cheque = offlineMethodName('check', useSession().org.locale).toLowerCase();
  const alwaysTold = whyAlwaysTold(type, needsAcceptance);
  return (
    <>
      <Textarea
        label={type === 'cancel' ? 'Reason' : 'Note for staff (optional)'}
        description={`${type === 'recordPayment' ? `Such as the ${cheque}’s number. ` : ''}The ${payerNoun(plan)} does not see it.`}
        maxLength={LIMITS.shortText}
        {...field('note')}
      />
      {plan.donorEmail && (
        <Checkbox
          label={`E-mail the ${payerNoun(plan)}`}
          description={
            alwaysTold ??
            (type === 'recordPayment' ? 'They get a receipt, if the receipt policy sends one.' : null)
          }
          styles={{ description: { color: 'var(--mantine-color-dimmed)' } }}
          disabled={alwaysTold !== null}
          checked={alwaysTold !== null || notifyPayer}
          onChange={({ target }) => form.setFieldValue('notifyPayer', target.checked)}
        />
      )}
    </>
  );
}
