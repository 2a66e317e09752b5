import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { LIMITS } from '../../../../../shared/platform/limits.ts';
import { formatMoney } from '../../../../../shared/platform/money.ts';
import { useSession } from '../../../api/session.ts';
import { AmountInput, readAmount } from '../../../ui/fields/amount-input.tsx';
import { FieldPair } from '../../../ui/fields/field-pair.tsx';
import { RadioList } from '../../../ui/fields/radio-list.tsx';
import { CardList } from '../cards/card-list.tsx';
import { useTypedForm } from '../typed-form.ts';
import { nameOfOption, newOption, type TypedOption, type TypedPricing } from './typed-pricing.ts';

const KINDS: Record<TypedPricing['kind'], string> = {
  fixed: 'One set total',
  options: 'Priced options, such as weeks or tickets',
  amount: 'An amount the payer enters',
};

export function PricingFields({ pricing, path }: { pricing: TypedPricing; path: string }): ReactNode {
  const { currency, locale } = useSession().org;
  const form = useTypedForm();

  function describe(option: TypedOption): { key: string; name: string; summary: string } {
    const read = readAmount(option.priceCents, currency);
    const price = 'amountCents' in read ? formatMoney(read.amountCents, currency, locale) : 'No price yet';
    const most = Number(option.maxQuantity) > 1 ? `, up to ${option.maxQuantity} per order` : '';
    return { key: option.id, name: nameOfOption(option), summary: price + most };
  }
  return (
    <>
      <RadioList label="Price" options={KINDS} {...form.getInputProps(`${path}.kind`)} />
      {pricing.kind === 'amount' && (
        <FieldPair>
          <AmountInput
            label="Smallest amount (optional)"
            currency={currency}
            {...form.getInputProps(`${path}.minCents`)}
          />
          <AmountInput
            label="Largest amount (optional)"
            currency={currency}
            {...form.getInputProps(`${path}.maxCents`)}
          />
        </FieldPair>
      )}
      {pricing.kind === 'options' && (
        <CardList
          path={`${path}.options`}
          items={pricing.options}
          most={LIMITS.optionsPerBlock}
          addLabel="Add an option"
          describe={describe}
          create={newOption}
        >
          {(_, optionPath) => (
            <FieldPair>
              <TextInput label="Option name" {...form.getInputProps(`${optionPath}.label`)} />
              <AmountInput
                label="Price each"
                currency={currency}
                {...form.getInputProps(`${optionPath}.priceCents`)}
              />
              <TextInput
                label="Option description (optional)"
                {...form.getInputProps(`${optionPath}.description`)}
              />
              <TextInput
                label="Most per order"
                inputMode="numeric"
                {...form.getInputProps(`${optionPath}.maxQuantity`)}
              />
            </FieldPair>
          )}
        </CardList>
      )}
    </>
  );
}
