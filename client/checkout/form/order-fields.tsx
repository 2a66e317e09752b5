import { type ReactNode, useId } from 'react';
import type { Pricing } from '../../../shared/forms/order-schemas.ts';
import type { Formats } from '../../../shared/platform/formats.ts';
import { FieldGroup, TextField } from '../../ui/field.tsx';
import { typedAmount } from './entry.ts';
import type { SectionProps } from './section-props.ts';

type PricedOption = Extract<Pricing, { kind: 'options' }>['options'][number];

/** What the payer is buying: priced options with their quantities, or an amount of their own. */
export function OrderFields({ offer, entry, errors, formats: { money }, onChange }: SectionProps): ReactNode {
  const { pricing, currency } = offer;
  const { choices } = entry;
  if (pricing.kind === 'fixed') return null;

  if (pricing.kind === 'amount') {
    return (
      <TextField
        label="Total amount"
        help={describeBounds(pricing, money)}
        value={entry.amountText}
        error={errors.choices}
        onChange={(text) => onChange(typedAmount(entry, text, currency))}
        input={{ inputMode: 'decimal', autoComplete: 'off', maxLength: 20 }}
      />
    );
  }

  const quantityOf = ({ id }: PricedOption): number => choices.quantities[id] ?? 0;
  const totalCents = pricing.options.reduce((sum, option) => sum + option.priceCents * quantityOf(option), 0);
  return (
    <FieldGroup label="Your order" error={errors.choices}>
      <div className="pl-order">
        {pricing.options.map((option) => (
          <OptionRow
            key={option.id}
            option={option}
            price={money(option.priceCents)}
            quantity={quantityOf(option)}
            onChange={(quantity) =>
              onChange({
                choices: { ...choices, quantities: { ...choices.quantities, [option.id]: quantity } },
              })
            }
          />
        ))}
        <p role="status">
          <span>Order total</span> <span>{money(totalCents)}</span>
        </p>
      </div>
    </FieldGroup>
  );
}

function describeBounds(
  { minCents, maxCents }: Extract<Pricing, { kind: 'amount' }>,
  money: Formats['money'],
): string | null {
  if (minCents && maxCents) return `From ${money(minCents)} to ${money(maxCents)}.`;
  if (minCents) return `${money(minCents)} or more.`;
  return maxCents ? `Up to ${money(maxCents)}.` : null;
}

interface OptionRowProps {
  option: PricedOption;
  price: string;
  quantity: number;
  onChange: (quantity: number) => void;
}

function OptionRow({
  option: { label, description, maxQuantity },
  price,
  quantity,
  onChange,
}: OptionRowProps): ReactNode {
  const id = useId();
  const control = { id, 'aria-describedby': `${id}-price` };
  return (
    <div>
      <span>
        <label htmlFor={id}>{label}</label>
        <small id={`${id}-price`}>
          {[maxQuantity > 1 ? `${price} each` : price, description].filter(Boolean).join(' · ')}
        </small>
      </span>
      {maxQuantity === 1 ? (
        <input
          {...control}
          type="checkbox"
          checked={quantity > 0}
          onChange={({ target }) => onChange(Number(target.checked))}
        />
      ) : (
        <select {...control} value={quantity} onChange={({ target }) => onChange(Number(target.value))}>
          {Array.from({ length: maxQuantity + 1 }, (_, each) => (
            <option key={each}>{each}</option>
          ))}
        </select>
      )}
    </div>
  );
}
