import { type ReactNode, useId } from 'react';
import type { Choices } from '../../../shared/forms/order-schemas.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { FieldGroup, SelectField, Tick } from '../../ui/field.tsx';
import type { QuotedOption } from './entry.ts';
import type { SectionProps } from './section-props.ts';

const DAYS = Array.from({ length: LIMITS.dayOfMonth }, (_, index) => String(index + 1));

/** What the payer may decide about the option that they have chosen: when it starts, and whether they cover its fees. */
export function PlanChoices({
  option,
  entry: { choices },
  formats,
  onChange,
}: SectionProps & { option: QuotedOption }): ReactNode {
  const name = useId();
  const choose = (changes: Partial<Choices>): void => onChange({ choices: { ...choices, ...changes } });
  const { startChoice, feesIfCoveredCents } = option;
  const start = (label: string, startsInOneMonth: boolean): ReactNode => (
    <Tick
      type="radio"
      name={name}
      label={label}
      checked={choices.startsInOneMonth === startsInOneMonth}
      onChange={() => choose({ startsInOneMonth })}
    />
  );

  return (
    <>
      {startChoice === 'now_or_in_one_month' && (
        <FieldGroup label="When should the payments start?">
          {start('Now', false)}
          {start('In one month', true)}
        </FieldGroup>
      )}
      {startChoice === 'day_of_month' && (
        <SelectField
          label="Day of the month for your payments"
          value={String(choices.dayOfMonth ?? '')}
          options={[['', 'Today’s day'], ...DAYS.map((day) => [day, day] as const)]}
          onChange={(day) => choose({ dayOfMonth: day ? Number(day) : null })}
        />
      )}
      {feesIfCoveredCents !== null && (
        <Tick
          type="checkbox"
          checked={choices.coversFees}
          onChange={({ target }) => choose({ coversFees: target.checked })}
          label={feeLabel(option, formats.money(feesIfCoveredCents))}
        />
      )}
    </>
  );
}

function feeLabel(option: QuotedOption, fees: string): string {
  if (option.kind === 'plan' && option.templateId)
    return `Cover the processing fee on each payment (${fees} in all)`;
  const each = option.kind === 'plan' && option.installments[0]?.repeats ? ' to each gift' : '';
  return `Add ${fees}${each} to cover the processing fee`;
}
