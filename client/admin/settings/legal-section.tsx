import { Textarea, TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { taxIdLabel } from '../../../shared/orgs/countries.ts';
import { type LegalDetails, legalDetails } from '../../../shared/tax/statement-schemas.ts';
import { useSession } from '../api/session.ts';
import { trpc } from '../api/trpc.ts';
import { FieldPair } from '../ui/fields/field-pair.tsx';
import { Form } from '../ui/fields/form.tsx';
import { notify } from '../ui/notify.ts';
import { Section } from '../ui/pages/section.tsx';
import { QueryState } from '../ui/query-state.tsx';

export function LegalSection(): ReactNode {
  return (
    <Section title="Legal details" description="Printed at the top of PDF receipts and annual statements.">
      <QueryState query={trpc.settings.legalDetails.useQuery()}>
        {(details) => <LegalForm {...details} />}
      </QueryState>
    </Section>
  );
}

function LegalForm({ legalName, taxId, postalAddress }: LegalDetails): ReactNode {
  const { name, country } = useSession().org;
  const setDetails = trpc.settings.setLegalDetails.useMutation();
  const form = useForm({
    initialValues: { legalName: legalName ?? '', taxId: taxId ?? '', postalAddress: postalAddress ?? '' },
    validate: schemaResolver(legalDetails),
  });

  async function save(values: typeof form.values): Promise<void> {
    await setDetails.mutateAsync(values);
    notify('Legal details saved.');
  }
  return (
    <Form form={form} onSubmit={save} submitLabel="Save legal details">
      <FieldPair>
        <TextInput
          label="Registered name (optional)"
          placeholder={name}
          {...form.getInputProps('legalName')}
        />
        <TextInput label={taxIdLabel(country)} {...form.getInputProps('taxId')} />
      </FieldPair>
      <Textarea label="Postal address" rows={3} {...form.getInputProps('postalAddress')} />
    </Form>
  );
}
