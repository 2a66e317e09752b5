import { type ReactNode, useId } from 'react';
import {
  declarationWording,
  type Donor,
  type DonorProblems,
  GIFT_AID_LIMITS,
  GIFT_AID_SCOPES,
  type GiftAidScope,
  type HomeAddress,
} from '../../shared/tax/gift-aid.ts';
import { FieldGroup, TextField, Tick } from './field.tsx';

interface FieldsProps<Value> {
  value: Value;
  errors: DonorProblems;
  onChange: (changes: Partial<Value>) => void;
}

export interface TypedDeclaration extends Donor {
  scope: GiftAidScope;
}

export function AddressFields({ value, errors, onChange }: FieldsProps<HomeAddress>): ReactNode {
  return (
    <>
      <TextField
        label="House name or number"
        help="Your home, not your work."
        value={value.house}
        error={errors.house}
        input={{ maxLength: GIFT_AID_LIMITS.name }}
        onChange={(house) => onChange({ house })}
      />
      <TextField
        label={value.isOverseas ? 'Street, town and country' : 'Street and town'}
        value={value.address}
        error={errors.address}
        input={{ maxLength: GIFT_AID_LIMITS.address }}
        onChange={(address) => onChange({ address })}
      />
      {!value.isOverseas && (
        <TextField
          label="Home postcode"
          value={value.postcode}
          error={errors.postcode}
          input={{ autoComplete: 'postal-code', maxLength: GIFT_AID_LIMITS.postcode }}
          onChange={(postcode) => onChange({ postcode })}
        />
      )}
      <Tick
        type="checkbox"
        label="I live outside the UK"
        checked={value.isOverseas}
        onChange={({ target }) => onChange({ isOverseas: target.checked })}
      />
    </>
  );
}

export function DeclarationFields({
  charityName,
  scopes,
  ...props
}: FieldsProps<TypedDeclaration> & { charityName: string; scopes: GiftAidScope[] }): ReactNode {
  const { value, errors, onChange } = props;
  const name = useId();
  return (
    <>
      <FieldGroup label="Which gifts">
        {scopes.map((scope) => (
          <Tick
            key={scope}
            type="radio"
            name={name}
            label={GIFT_AID_SCOPES[scope]}
            checked={scope === value.scope}
            onChange={() => onChange({ scope })}
          />
        ))}
      </FieldGroup>
      <p className="pl-declaration">{declarationWording(charityName, value.scope)}</p>
      <TextField
        label="Title"
        isOptional
        value={value.title}
        input={{ autoComplete: 'honorific-prefix', maxLength: GIFT_AID_LIMITS.title }}
        onChange={(title) => onChange({ title })}
      />
      <TextField
        label="First name"
        value={value.firstName}
        error={errors.firstName}
        input={{ autoComplete: 'given-name', maxLength: GIFT_AID_LIMITS.name }}
        onChange={(firstName) => onChange({ firstName })}
      />
      <TextField
        label="Last name"
        value={value.lastName}
        error={errors.lastName}
        input={{ autoComplete: 'family-name', maxLength: GIFT_AID_LIMITS.name }}
        onChange={(lastName) => onChange({ lastName })}
      />
      <AddressFields {...props} />
    </>
  );
}
