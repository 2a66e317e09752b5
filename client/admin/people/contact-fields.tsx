import { TextInput } from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';

interface ContactFieldsProps {
  inputProps: (field: 'name' | 'email' | 'phone') => ComponentProps<typeof TextInput>;
  /** What saving an e-mail address will do. */
  emailDescription: string;
}

export function ContactFields({ inputProps, emailDescription }: ContactFieldsProps): ReactNode {
  return (
    <>
      <TextInput label="Name" autoComplete="off" data-autofocus {...inputProps('name')} />
      <TextInput
        label="E-mail"
        description={emailDescription}
        type="email"
        autoComplete="off"
        {...inputProps('email')}
      />
      <TextInput label="Phone (optional)" type="tel" autoComplete="off" {...inputProps('phone')} />
    </>
  );
}
