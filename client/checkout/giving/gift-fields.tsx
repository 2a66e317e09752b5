import { type ReactNode, useState } from 'react';
import { giftChoiceOf, timingsOf } from '../../../shared/forms/giving.ts';
import type { GiftChoice } from '../../../shared/forms/giving-schemas.ts';
import type { PublicForm } from '../../../shared/payer/checkout-schemas.ts';
import { describeRhythm, FREQUENCY_LABELS, type Rhythm } from '../../../shared/plans/frequency.ts';
import type { Cents } from '../../../shared/platform/money.ts';
import { Chips } from '../../ui/chips.tsx';
import { DateField } from '../../ui/date-field.tsx';
import { type FieldProps, SelectField, TextField } from '../../ui/field.tsx';
import { typedAmount } from '../form/entry.ts';
import type { SectionProps } from '../form/section-props.ts';

export type GivingProps = SectionProps & { block: Extract<PublicForm['blocks'][number], { type: 'giving' }> };

const TIMINGS = { now: 'Give now', recurring: 'Give regularly', later: 'Give later' };

/** When, how much, and to which fund. */
export function GiftFields(props: GivingProps): ReactNode {
  const {
    block,
    entry: { choices },
    errors,
    onChange,
  } = props;
  const gift = giftChoiceOf(block, choices);
  const choose = (changes: Partial<GiftChoice>): void =>
    onChange({ choices: { ...choices, gift: { ...gift, ...changes } } });
  const timings = timingsOf(block);
  const dateField = (name: 'startDate' | 'endDate', field: FieldProps): ReactNode => (
    <DateField
      {...field}
      value={gift[name]}
      earliest={block.today}
      error={errors[`choices.gift.${name}`]}
      onChange={(date) => choose({ [name]: date })}
    />
  );

  return (
    <>
      {timings.length > 1 && (
        <Chips
          label="When would you like to give?"
          options={timings.map((timing) => [timing, TIMINGS[timing]])}
          value={gift.timing}
          onChange={(timing) => choose({ timing })}
        />
      )}
      <AmountFields {...props} />
      {gift.timing === 'later' && dateField('startDate', { label: 'Date of your gift' })}
      {gift.timing === 'recurring' && (
        <>
          <RhythmFields block={block} gift={gift} onChange={choose} />
          <div className="pl-pair">
            {dateField('startDate', { label: 'Start, if not today' })}
            {dateField('endDate', { label: 'End', isOptional: true })}
          </div>
        </>
      )}
      {block.funds.length > 1 && (
        <SelectField
          label="Fund"
          value={gift.fundId ?? block.funds[0]?.id ?? ''}
          options={block.funds.map(({ id, name }) => [id, name])}
          onChange={(fundId) => choose({ fundId })}
        />
      )}
    </>
  );
}

function AmountFields({ block, offer, entry, errors, formats, onChange }: GivingProps): ReactNode {
  const { suggestedCents, allowOtherAmount, minCents } = block;
  const [isOther, setOther] = useState(suggestedCents.length === 0);
  const suggested = suggestedCents.map(
    (amountCents) => [amountCents, formats.money(amountCents).replace(/[.,]00(?!\d)/, '')] as const,
  );

  function pick(value: Cents | 'other'): void {
    setOther(value === 'other');
    onChange({
      amountText: '',
      choices: { ...entry.choices, amountCents: value === 'other' ? null : value },
    });
  }

  return (
    <>
      {suggested.length > 0 && (
        <Chips<Cents | 'other'>
          label="Amount"
          error={isOther ? undefined : errors.choices}
          options={allowOtherAmount ? [...suggested, ['other', 'Other']] : suggested}
          value={isOther ? 'other' : entry.choices.amountCents}
          onChange={pick}
        />
      )}
      {(isOther || suggested.length === 0) && (
        <TextField
          label={suggested.length > 0 ? 'Other amount' : 'Amount'}
          help={minCents ? `${formats.money(minCents)} or more.` : null}
          value={entry.amountText}
          error={errors.choices}
          input={{ inputMode: 'decimal', autoComplete: 'off', maxLength: 20 }}
          onChange={(text) => onChange(typedAmount(entry, text, offer.currency))}
        />
      )}
    </>
  );
}

/** Longer gaps are for staff to enter. */
const MOST_PERIODS = 12;

function RhythmFields({
  block,
  gift,
  onChange,
}: Pick<GivingProps, 'block'> & {
  gift: GiftChoice;
  onChange: (changes: Partial<GiftChoice>) => void;
}): ReactNode {
  const { frequency, intervalCount } = gift;
  const counts = Array.from({ length: MOST_PERIODS }, (_, index) => index + 1);
  const sentence = (rhythm: Rhythm): string => describeRhythm(rhythm).replace('every', 'Every');
  return (
    <>
      {block.frequencies.length > 1 && (
        <Chips
          label="How often?"
          options={block.frequencies.map((each) => [each, FREQUENCY_LABELS[each]])}
          value={frequency}
          onChange={(each) => onChange({ frequency: each, intervalCount: 1 })}
        />
      )}
      {block.allowInterval && (
        <SelectField
          label="Repeat"
          value={String(intervalCount)}
          options={counts.map((count) => [String(count), sentence({ frequency, intervalCount: count })])}
          onChange={(count) => onChange({ intervalCount: Number(count) })}
        />
      )}
    </>
  );
}
