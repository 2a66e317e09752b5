import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { RECEIPT_POLICY_LABELS } from '../../../shared/tax/receipt-policy.ts';
import { useSession } from '../api/session.ts';
import { trpc } from '../api/trpc.ts';
import { Form } from '../ui/fields/form.tsx';
import { RadioList } from '../ui/fields/radio-list.tsx';
import { Notice } from '../ui/notice.tsx';
import { notify } from '../ui/notify.ts';
import { Section } from '../ui/pages/section.tsx';

export function ReceiptPolicySection(): ReactNode {
  const setPolicy = trpc.settings.setReceiptPolicy.useMutation();
  const form = useForm({ initialValues: { receiptPolicy: useSession().org.receiptPolicy } });

  async function save(values: typeof form.values): Promise<void> {
    await setPolicy.mutateAsync(values);
    notify('Receipt policy saved.');
  }
  return (
    <Section
      title="Receipts"
      description="Fees and single gifts always get one. A donor can choose for themselves in the portal."
    >
      <Form form={form} onSubmit={save} submitLabel="Save receipt policy">
        <RadioList
          label="For recurring gifts and gifts in installments"
          options={RECEIPT_POLICY_LABELS}
          {...form.getInputProps('receiptPolicy')}
        />
        {form.values.receiptPolicy.endsWith('annual') && (
          <Notice tone="info">
            You send the statements from Reports once the year has ended. The dashboard tells you when they
            are due.
          </Notice>
        )}
      </Form>
    </Section>
  );
}
