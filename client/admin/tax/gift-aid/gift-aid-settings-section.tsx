import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { type GiftAidSettings, giftAidSettings } from '../../../../shared/tax/gift-aid-schemas.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { FieldPair } from '../../ui/fields/field-pair.tsx';
import { Form } from '../../ui/fields/form.tsx';
import { RadioList } from '../../ui/fields/radio-list.tsx';
import { notify } from '../../ui/notify.ts';
import { Section } from '../../ui/pages/section.tsx';

const MONTHS = Array.from({ length: 12 }, (_, index) => ({
  value: String(index + 1).padStart(2, '0'),
  label: new Date(2001, index).toLocaleDateString('en-GB', { month: 'long' }),
}));
const DAYS = Array.from({ length: 31 }, (_, index) => ({
  value: String(index + 1).padStart(2, '0'),
  label: String(index + 1),
}));

export function GiftAidSettingsSection(): ReactNode {
  const { giftAid, name } = useSession().org;
  const saveSettings = trpc.giftAid.saveSettings.useMutation();
  const form = useForm<GiftAidSettings>({
    initialValues: giftAid ?? {
      isEnabled: false,
      charityName: name,
      hmrcReference: '',
      charityType: 'trust',
      yearEnd: '03-31',
    },
    validate: schemaResolver(giftAidSettings),
  });
  const [month, day] = form.values.yearEnd.split('-');

  async function save(values: GiftAidSettings): Promise<void> {
    await saveSettings.mutateAsync(values);
    form.resetDirty(values);
    notify('Gift Aid settings saved.');
  }
  return (
    <Section
      title="Gift Aid"
      description="Ask donors for a declaration, and claim 25p for each £1 under Reports. Only gifts in pounds count."
    >
      <Form form={form} onSubmit={save} submitLabel="Save Gift Aid settings">
        <Checkbox label="Offer Gift Aid" {...form.getInputProps('isEnabled', { type: 'checkbox' })} />
        <FieldPair>
          <TextInput
            label="Charity name"
            description="Declarations name it."
            {...form.getInputProps('charityName')}
          />
          <TextInput
            label="HMRC reference"
            description="Not your charity number."
            {...form.getInputProps('hmrcReference')}
          />
        </FieldPair>
        <RadioList
          label="For tax, the charity is"
          description="This decides when a gift becomes too old to claim."
          options={{
            trust: 'A trust, which goes by the tax year',
            company: 'A company, CIO or other body with its own accounting year',
          }}
          {...form.getInputProps('charityType')}
        />
        {form.values.charityType === 'company' && (
          <FieldPair>
            <NativeSelect
              label="Year end: day"
              data={DAYS}
              value={day}
              error={form.errors.yearEnd}
              onChange={({ target }) => form.setFieldValue('yearEnd', `${month ?? ''}-${target.value}`)}
            />
            <NativeSelect
              label="Year end: month"
              data={MONTHS}
              value={month}
              onChange={({ target }) => form.setFieldValue('yearEnd', `${target.value}-${day ?? ''}`)}
            />
          </FieldPair>
        )}
      </Form>
    </Section>
  );
}
