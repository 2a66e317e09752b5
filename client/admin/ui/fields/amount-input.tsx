import { Text, TextInput, type TextInputProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { CURRENCIES, type Currency, decimalText } from '../../../../shared/platform/money.ts';
import { parseAmount, type ParsedAmount } from '../../../../shared/platform/parse-amount.ts';

/** People type as their own browser writes, whatever format the organization has chosen for showing amounts. */
export function readAmount(text: string, currency: Currency): ParsedAmount {
  return parseAmount(text, currency, navigator.language);
}

/** The browser's way to write the amount, or plain digits where that would not read back the same. */
export function amountText(amountCents: number, currency: Currency): string {
  const plain = decimalText(amountCents, currency);
  const local = new Intl.NumberFormat(navigator.language, {
    minimumFractionDigits: CURRENCIES[currency].decimals,
  }).format(plain);
  const read = readAmount(local, currency);
  return 'amountCents' in read && read.amountCents === amountCents ? local : plain;
}

interface AmountInputProps extends Omit<TextInputProps, 'onChange'> {
  currency: Currency;
  onChange: (text: string) => void;
}

/** Holds text. Leaving the field rewrites it, which shows how it was understood. */
export function AmountInput({ currency, onChange, ...input }: AmountInputProps): ReactNode {
  return (
    <TextInput
      {...input}
      inputMode="decimal"
      autoComplete="off"
      rightSection={
        <Text size="xs" c="dimmed">
          {currency}
        </Text>
      }
      rightSectionWidth={48}
      rightSectionPointerEvents="none"
      onChange={({ target }) => onChange(target.value)}
      onBlur={({ target }) => {
        const read = readAmount(target.value, currency);
        const tidy = 'amountCents' in read ? amountText(read.amountCents, currency) : target.value;
        if (tidy !== target.value) onChange(tidy);
      }}
    />
  );
}
