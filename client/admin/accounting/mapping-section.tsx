import { NativeSelect, TextInput, Title } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { clearingAccountOf } from '../../../shared/accounting/xero-schemas.ts';
import { useSession } from '../api/session.ts';
import { trpc } from '../api/trpc.ts';
import { FieldPair } from '../ui/fields/field-pair.tsx';
import { Form } from '../ui/fields/form.tsx';
import { notify, notifying } from '../ui/notify.ts';
import { Section } from '../ui/pages/section.tsx';
import { QueryState } from '../ui/query-state.tsx';
import { RowButton } from '../ui/tables/row-button.tsx';
import type { Xero } from './xero.ts';

export function MappingSection({ xero }: { xero: Xero }): ReactNode {
  const reload = trpc.xero.reloadAccounts.useMutation(
    notifying('The accounts have been read from Xero again.'),
  );
  return (
    <Section
      title="Accounts"
      description={xero.mapping && 'A change applies to what is sent from then on.'}
      action={
        <RowButton label="Reload from Xero" isBusy={reload.isPending} onClick={() => reload.mutate()} />
      }
    >
      <QueryState query={trpc.funds.list.useQuery()}>
        {(funds) => <MappingForm xero={xero} funds={funds} />}
      </QueryState>
    </Section>
  );
}

function MappingForm({ xero, funds }: { xero: Xero; funds: { id: string; name: string }[] }): ReactNode {
  const { org } = useSession();
  const { mapping, accounts } = xero;
  const save = trpc.xero.saveMapping.useMutation();
  const form = useForm({
    initialValues: {
      startsOn: xero.startsOn ?? xero.today,
      income: mapping?.income ?? '',
      coveredFees: mapping?.coveredFees ?? '',
      holding: mapping?.holding ?? '',
      ...Object.fromEntries(
        org.providers.map(({ name }) => [name, (mapping && clearingAccountOf(mapping, name)) ?? '']),
      ),
      offline: mapping?.offline ?? '',
      funds: Object.fromEntries(funds.map(({ id }) => [id, mapping?.funds[id] ?? ''])),
    },
  });

  async function submit(values: typeof form.values): Promise<void> {
    const unconnected = org.providers.filter(({ account }) => !account);
    const settings: unknown = {
      ...values,
      ...Object.fromEntries(unconnected.map(({ name }) => [name, null])),
      funds: Object.fromEntries(Object.entries(values.funds).filter(([, accountId]) => accountId)),
    };
    // The procedure's type names the released providers' fields, which are among those that the form holds.
    await save.mutateAsync(settings as Parameters<typeof save.mutateAsync>[0]);
    notify(mapping ? 'Accounts saved.' : 'Accounts saved. The first sync is on its way.');
  }

  const select = (
    path: string,
    label: string,
    use: 'takesLines' | 'takesPayments',
    blank = 'Choose an account',
  ): ReactNode => {
    const options = accounts
      .filter((account) => account[use])
      .map(({ id, code, name }) => ({ value: id, label: code ? `${code} · ${name}` : name }));
    return (
      <NativeSelect
        key={path}
        label={label}
        data={[{ value: '', label: blank }, ...options]}
        {...form.getInputProps(path)}
      />
    );
  };

  return (
    <Form form={form} onSubmit={submit} submitLabel={mapping ? 'Save accounts' : 'Start syncing'}>
      <TextInput
        type="date"
        label="Start the books on"
        description={
          xero.isStartFixed
            ? 'This is fixed, now that records have gone to Xero.'
            : 'Earlier money is not sent. An older plan is invoiced for the balance that it had on this day. You cannot change this later.'
        }
        disabled={xero.isStartFixed}
        {...form.getInputProps('startsOn')}
      />
      <Title order={3}>Where money arrives</Title>
      <FieldPair>
        {org.providers.map(({ name, title, account }) => account && select(name, title, 'takesPayments'))}
        {select('offline', 'Offline payments', 'takesPayments')}
      </FieldPair>
      <Title order={3}>What it is for</Title>
      <FieldPair>
        {select('income', 'Income', 'takesLines')}
        {select('coveredFees', 'Fees covered by payers', 'takesLines')}
        {select('holding', 'Overpayments and returned money', 'takesLines')}
      </FieldPair>
      {funds.length > 0 && <Title order={3}>Income by fund</Title>}
      <FieldPair>
        {funds.map(({ id, name }) => select(`funds.${id}`, name, 'takesLines', 'Same as Income'))}
      </FieldPair>
    </Form>
  );
}
