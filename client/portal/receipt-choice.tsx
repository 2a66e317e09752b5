import { type ReactNode, useState } from 'react';
import { RECEIPT_POLICIES, RECEIPT_POLICY_LABELS } from '../../shared/tax/receipt-policy.ts';
import { PayButton } from '../checkout/payment/pay-button.tsx';
import { useAction } from '../checkout/payment/use-action.ts';
import { SelectField } from '../ui/field.tsx';
import { api } from '../ui/public-api.ts';
import type { VisitProps } from './visit.ts';

export function ReceiptChoice({ token, view, finish }: VisitProps): ReactNode {
  const [chosen, setChosen] = useState(view.receiptPolicy);
  const { state, run } = useAction();
  if (!chosen) return null;
  return (
    <form
      className="pl-stack"
      onSubmit={(event) => {
        event.preventDefault();
        run(async () => {
          await api.portal.setReceiptPolicy.mutate({ token, receiptPolicy: chosen });
          await finish('Your choice of receipts is saved.');
        });
      }}
    >
      <SelectField
        label="Receipts by e-mail"
        help="For your regular gifts. You can always download them here."
        options={Object.entries(RECEIPT_POLICY_LABELS)}
        value={chosen}
        onChange={(value) => setChosen(RECEIPT_POLICIES.find((policy) => policy === value) ?? chosen)}
      />
      {chosen !== view.receiptPolicy && <PayButton label="Save choice" state={state} />}
    </form>
  );
}
