import { type ReactNode, useId } from 'react';
import { FieldGroup } from './field.tsx';

interface OptionCardsProps {
  label: string;
  error?: string;
  options: { value: string; title: string; detail: string }[];
  value: string | null;
  onChange: (value: string) => void;
}

export function OptionCards({ label, error, options, value, onChange }: OptionCardsProps): ReactNode {
  const name = useId();
  return (
    <FieldGroup label={label} error={error}>
      {options.map((option) => (
        <label key={option.value} className="pl-option">
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            onChange={() => onChange(option.value)}
          />
          <span>
            <strong>{option.title}</strong> <span>{option.detail}</span>
          </span>
        </label>
      ))}
    </FieldGroup>
  );
}
