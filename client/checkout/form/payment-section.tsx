import type { ReactNode } from 'react';
import { describeInstallments } from '../../../shared/frequency.ts';
import type { Offer } from '../../../shared/schemas/checkout.ts';
import { Facts } from '../../ui/facts.tsx';
import { FieldGroup, Tick } from '../../ui/field.tsx';
import type { Formats } from '../../../shared/formats.ts';
import { OptionCards } from '../../ui/option-cards.tsx';
import { type Entry, needsCard, type QuotedOption } from './entry.ts';
import { laterInstallments, PlanTerms } from './plan-terms.tsx';

interface PaymentSectionProps {
  offer: Offer;
  option: QuotedOption | null;
  formats: Formats;
  entry: Entry;
  errors: Partial<Record<string, string>>;
  onChange: (changes: Partial<Entry>) => void;
  cardFields: ReactNode;
}

function cardOf(option: QuotedOption, { money }: Formats): { value: string; title: string; detail: string } {
  if (option.kind === 'full')
    return { value: 'full', title: 'Pay in full today', detail: money(option.totalAmountCents) };
  const today = option.dueTodayCents > 0 ? money(option.dueTodayCents) : 'Nothing';
  const later = describeInstallments(laterInstallments(option), option.frequency, money);
  return { value: 'plan', title: 'Payment plan', detail: `${today} today, then ${later}` };
}

export function PaymentSection({
  offer,
  option,
  formats,
  entry,
  errors,
  onChange,
  cardFields,
}: PaymentSectionProps): ReactNode {
  return (
    <div className="pl-stack pl-section">
      <div className="pl-heading">
        <h2>{offer.name}</h2>
        {offer.description && <p>{offer.description}</p>}
      </div>
      {offer.options.length === 0 && (
        <p className="pl-placeholder">The payment options appear here once the terms are complete.</p>
      )}
      {offer.options.length > 1 && (
        <OptionCards
          label="Choose payment option"
          error={errors.quoteId}
          options={offer.options.map((each) => cardOf(each, formats))}
          value={option?.kind ?? null}
          onChange={(kind) => onChange({ kind })}
        />
      )}
      {option?.kind === 'full' && (
        <Facts strong="Due today" facts={{ 'Due today': formats.money(option.dueTodayCents) }} />
      )}
      {option?.kind === 'plan' && <PlanTerms option={option} formats={formats} />}
      {needsCard(option) && <FieldGroup label="Payment method">{cardFields}</FieldGroup>}
      {option?.kind === 'plan' && (
        <Tick
          type="checkbox"
          label={option.authorizationText}
          error={errors.authorizationAccepted}
          checked={entry.acceptedQuoteId === option.quoteId}
          onChange={(event) => onChange({ acceptedQuoteId: event.target.checked ? option.quoteId : null })}
        />
      )}
    </div>
  );
}
