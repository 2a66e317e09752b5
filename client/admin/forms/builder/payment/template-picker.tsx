import { NativeSelect, Radio, Stack, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import type { TemplateView } from '../../../../../shared/forms/template-schemas.ts';
import { formatMoney } from '../../../../../shared/platform/money.ts';
import { useSession } from '../../../api/session.ts';
import { Form } from '../../../ui/fields/form.tsx';
import { asCopy, type TypedTemplate, typedTemplate } from './typed-template.ts';

export function quotedTitles(forms: TemplateView['forms']): string {
  return new Intl.ListFormat('en').format(forms.map(({ title }) => `“${title}”`));
}

/** With its price and its forms, because copies share a name. */
function describeTemplate({ name, totalAmountCents, currency, forms }: TemplateView, locale: string): string {
  const where = forms.length > 0 ? `on ${quotedTitles(forms)}` : 'on no form';
  const price =
    totalAmountCents === null ? 'priced by the order' : formatMoney(totalAmountCents, currency, locale);
  return `${name}, ${price}, ${where}`;
}

interface TemplatePickerProps {
  templates: TemplateView[];
  onPick: (template: TypedTemplate) => void;
  onCancel: () => void;
}

export function TemplatePicker({ templates, onPick, onCancel }: TemplatePickerProps): ReactNode {
  const { locale } = useSession().org;
  const form = useForm({ initialValues: { id: templates[0]?.id ?? '', way: 'copy' } });

  function pick({ id, way }: typeof form.values): void {
    const chosen = templates.find((template) => template.id === id);
    if (!chosen) return;
    const typed = typedTemplate(chosen, chosen.currency, chosen.forms.length > 0);
    onPick(way === 'copy' ? asCopy(typed) : typed);
  }
  return (
    <Form form={form} onSubmit={pick} onCancel={onCancel} submitLabel="Use template">
      <NativeSelect
        label="Template"
        data={templates.map((template) => ({
          value: template.id,
          label: describeTemplate(template, locale),
        }))}
        data-autofocus
        {...form.getInputProps('id')}
      />
      <Radio.Group label="How to use it" {...form.getInputProps('way')}>
        <Stack gap="xs" mt={4}>
          <Radio value="copy" label="As a copy" description="Changes here affect only this form." />
          <Radio
            value="shared"
            label="Shared"
            description="A change on one form reaches every form that uses it."
          />
        </Stack>
      </Radio.Group>
      <Text c="dimmed">Its settings replace those now in this plan.</Text>
    </Form>
  );
}
