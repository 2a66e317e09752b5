import { CloseButton, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { PersonPicker } from '../../ui/fields/person-picker.tsx';

interface PersonFieldProps {
  label: string;
  initial: { name: string } | null;
  error: ReactNode;
  onChange: (id: string) => void;
}

/** Shows who is chosen already, until that is removed to search for someone else. */
export function PersonField({ initial, ...field }: PersonFieldProps): ReactNode {
  const [kept, setKept] = useState(initial);
  if (!kept) return <PersonPicker {...field} />;
  const remove = (): void => {
    setKept(null);
    field.onChange('');
  };
  return (
    <TextInput
      label={field.label}
      error={field.error}
      readOnly
      value={kept.name}
      rightSection={<CloseButton aria-label={`Remove ${kept.name}`} onClick={remove} />}
    />
  );
}
