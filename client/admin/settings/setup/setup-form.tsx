import { Divider, TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { COUNTRY_DEFAULTS, countryName } from '../../../../shared/orgs/countries.ts';
import { type FirstOrg, firstOrg } from '../../../../shared/orgs/org-schemas.ts';
import { slugOf } from '../../../../shared/orgs/slug.ts';
import { NewPasswordInput } from '../../access/sign-in/new-password-input.tsx';
import { signIn } from '../../api/auth.ts';
import { trpc } from '../../api/trpc.ts';
import { PATHS } from '../../paths.ts';
import { Form } from '../../ui/fields/form.tsx';
import { CountrySelect, CurrencySelect, TimeZoneSelect } from '../region-selects.tsx';

export function SetupForm({ token }: { token: string }): ReactNode {
  const complete = trpc.setup.complete.useMutation();
  const { region = '' } = new Intl.Locale(navigator.language);
  const country = countryName(region) ? region : 'US';
  const form = useForm<FirstOrg>({
    initialValues: {
      token,
      name: '',
      slug: '',
      timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
      country,
      currency: COUNTRY_DEFAULTS[country]?.currency ?? 'USD',
      adminName: '',
      adminEmail: '',
      password: '',
    },
    validate: schemaResolver(firstOrg),
  });
  form.watch('name', ({ previousValue, value }) => {
    if (form.getValues().slug === slugOf(previousValue)) form.setFieldValue('slug', slugOf(value));
  });
  form.watch('country', () => {
    const usual = COUNTRY_DEFAULTS[form.getValues().country ?? ''];
    if (usual) form.setFieldValue('currency', usual.currency);
  });

  async function setUp(values: FirstOrg): Promise<void> {
    await complete.mutateAsync(values);
    // The link is used up by now. Should signing in fail, the dashboard sends them to the sign-in page.
    await signIn(values.adminEmail.trim(), values.password).finally(() => location.replace(PATHS.home));
  }
  return (
    <Form form={form} onSubmit={setUp} submitLabel="Create organization" hasWideButton>
      <TextInput label="Organization name" autoComplete="organization" {...form.getInputProps('name')} />
      <TextInput
        label="Short name"
        description={`Your forms will be at ${location.host}/f/${form.values.slug || 'short-name'}/…`}
        autoCapitalize="none"
        {...form.getInputProps('slug')}
      />
      <CountrySelect {...form.getInputProps('country')} />
      <TimeZoneSelect {...form.getInputProps('timeZone')} />
      <CurrencySelect {...form.getInputProps('currency')} />
      <Divider my={4} />
      <TextInput label="Your name" autoComplete="name" {...form.getInputProps('adminName')} />
      <TextInput
        label="Your e-mail"
        type="email"
        autoComplete="username"
        {...form.getInputProps('adminEmail')}
      />
      <NewPasswordInput label="Password" {...form.getInputProps('password')} />
    </Form>
  );
}
