import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { chosenDate } from '../../../../shared/platform/value-schemas.ts';
import type { Option } from './filters.tsx';

export type FilterField = { name: string; label: string } & (
  | { kind: 'flag' | 'date' }
  /** `usual` names what applies when nothing is chosen, if that is not "Any". */
  | { kind: 'choice'; options: Option[]; usual?: string }
);

export function choiceField(
  name: string,
  label: string,
  labels: Record<string, string>,
  usual?: string,
): FilterField {
  const options = Object.entries(labels).map(([value, text]) => ({ value, label: text }));
  return { kind: 'choice', name, label, options, usual };
}

interface FilterInputProps {
  field: FilterField;
  value: string;
  onChange: (value: string) => void;
}

export function FilterInput({ field, value, onChange }: FilterInputProps): ReactNode {
  switch (field.kind) {
    case 'date':
      return <DateInput field={field} value={value} onChange={onChange} />;
    case 'flag':
      return (
        <Checkbox
          py={8}
          label={field.label}
          checked={value !== ''}
          onChange={({ target }) => onChange(target.checked ? 'true' : '')}
        />
      );
    case 'choice':
      return (
        <NativeSelect
          label={field.label}
          data={[{ value: '', label: field.usual ?? 'Any' }, ...field.options]}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      );
  }
}

/** A year passes through 0002 and 0020 as it is typed, so what is typed stays here until it is a date. */
function DateInput({ field, value, onChange }: FilterInputProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <TextInput
      type="date"
      label={field.label}
      min="2000-01-01"
      max="2099-12-31"
      value={typed ?? value}
      onBlur={() => setTyped(null)}
      onChange={({ target }) => {
        setTyped(target.value);
        if (target.value === '' || chosenDate.safeParse(target.value).success) onChange(target.value);
      }}
    />
  );
}
