import { type ComponentProps, type ReactNode, useId } from 'react';
import { addressFormat } from '../../../shared/forms/address-format.ts';
import { EMPTY_ADDRESS } from '../../../shared/forms/answers.ts';
import type { Address, AnswerValue, QuestionBlock } from '../../../shared/forms/form-schemas.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { FieldGroup, TextField, Tick } from '../../ui/field.tsx';

interface QuestionProps {
  block: QuestionBlock;
  /** The organization's. */
  country: string;
  value: AnswerValue | undefined;
  error: string | undefined;
  onChange: (value: AnswerValue) => void;
}

const INPUTS: Partial<Record<QuestionBlock['type'], ComponentProps<typeof TextField>['input']>> = {
  email: { type: 'email' },
  phone: { type: 'tel' },
  date: { type: 'date' },
  number: { type: 'number', inputMode: 'decimal' },
};

export function Question({ block, country, value, error, onChange }: QuestionProps): ReactNode {
  const name = useId();
  const field = { label: block.label, help: block.helpText, isOptional: !block.required, error };

  if (block.type === 'address') {
    const address = typeof value === 'object' && 'line1' in value ? value : EMPTY_ADDRESS;
    return (
      <FieldGroup {...field}>
        <AddressFields address={address} country={country} onChange={onChange} />
      </FieldGroup>
    );
  }
  if (block.type === 'choice' || block.type === 'checkboxes') {
    const chosen = block.options.filter(
      (option) => option === value || (Array.isArray(value) && value.includes(option)),
    );
    const toggled = (option: string): string[] =>
      block.options.filter((each) => chosen.includes(each) !== (each === option));
    const isSingle = block.type === 'choice';
    return (
      <FieldGroup {...field}>
        {block.options.map((option, index) => (
          <Tick
            key={index}
            type={isSingle ? 'radio' : 'checkbox'}
            name={name}
            label={option}
            checked={chosen.includes(option)}
            onChange={() => onChange(isSingle ? option : toggled(option))}
          />
        ))}
      </FieldGroup>
    );
  }
  const text = typeof value === 'string' ? value : '';
  return (
    <TextField
      {...field}
      value={text}
      onChange={onChange}
      isLong={block.type === 'long_text'}
      input={INPUTS[block.type]}
    />
  );
}

const AUTOCOMPLETE: Record<keyof Address, string> = {
  line1: 'address-line1',
  line2: 'address-line2',
  city: 'address-level2',
  region: 'address-level1',
  postalCode: 'postal-code',
  country: 'country-name',
};

function AddressFields({
  address,
  country,
  onChange,
}: {
  country: string;
  address: Address;
  onChange: (address: Address) => void;
}): ReactNode {
  const { labels, town } = addressFormat(country);
  const part = (key: keyof Address): ReactNode => (
    <TextField
      key={key}
      label={labels[key]}
      value={address[key]}
      onChange={(value) => onChange({ ...address, [key]: value })}
      input={{ autoComplete: AUTOCOMPLETE[key], maxLength: LIMITS.name }}
    />
  );
  return (
    <>
      {part('line1')}
      {part('line2')}
      <div className="pl-pair">
        {town.flat().map(part)}
        {part('country')}
      </div>
    </>
  );
}
