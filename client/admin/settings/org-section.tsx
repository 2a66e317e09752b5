import { ColorInput, TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { z } from 'zod';
import { readableAccent } from '../../../shared/orgs/brand-color.ts';
import { COUNTRY_DEFAULTS } from '../../../shared/orgs/countries.ts';
import { orgSettings } from '../../../shared/orgs/org-schemas.ts';
import { useSession } from '../api/session.ts';
import { trpc } from '../api/trpc.ts';
import { FieldPair } from '../ui/fields/field-pair.tsx';
import { Form } from '../ui/fields/form.tsx';
import { UnsavedGuard } from '../ui/fields/unsaved-guard.tsx';
import { notify } from '../ui/notify.ts';
import { Section } from '../ui/pages/section.tsx';
import { CountrySelect, CurrencySelect, LocaleSelect, TimeZoneSelect } from './region-selects.tsx';

const typedSettings = orgSettings.extend({
  contactEmail: z
    .string()
    .transform((text) => text.trim() || null)
    .pipe(orgSettings.shape.contactEmail),
});

function describeColor(typed: string): string {
  const color = orgSettings.shape.brandColor.safeParse(typed).data;
  return color && readableAccent(color) !== color
    ? `Payers see a darker shade, ${readableAccent(color)}, so that text stays readable.`
    : 'For buttons on your forms and in e-mails.';
}

export function OrgSection(): ReactNode {
  const { name, country, timeZone, currency, locale, brandColor, contactEmail, platformName } =
    useSession().org;
  const update = trpc.org.update.useMutation();
  const form = useForm({
    initialValues: {
      name,
      country,
      timeZone,
      currency,
      locale,
      brandColor,
      contactEmail: contactEmail ?? '',
      platformName,
    },
    validate: schemaResolver(typedSettings),
  });
  form.watch('country', ({ value }) => {
    const usual = COUNTRY_DEFAULTS[value];
    if (usual) form.setFieldValue('locale', usual.locale);
  });

  async function save(values: typeof form.values): Promise<void> {
    await update.mutateAsync(typedSettings.parse(values));
    form.resetDirty(values);
    notify('Settings saved.');
  }
  return (
    <Section title="Organization">
      <Form form={form} onSubmit={save} submitLabel="Save settings">
        <TextInput label="Organization name" {...form.getInputProps('name')} />
        <FieldPair>
          <TextInput
            label="Contact e-mail"
            description="Shown to payers. Their replies go here."
            type="email"
            {...form.getInputProps('contactEmail')}
          />
          <CountrySelect {...form.getInputProps('country')} />
          <TimeZoneSelect {...form.getInputProps('timeZone')} />
          <CurrencySelect {...form.getInputProps('currency')} />
          <LocaleSelect {...form.getInputProps('locale')} />
          <TextInput
            label="Platform name"
            description="Named in the authorization that payers accept."
            {...form.getInputProps('platformName')}
          />
          <ColorInput
            label="Color"
            description={describeColor(form.values.brandColor)}
            withEyeDropper={false}
            {...form.getInputProps('brandColor')}
          />
        </FieldPair>
      </Form>
      <UnsavedGuard isDirty={form.isDirty()} />
    </Section>
  );
}
