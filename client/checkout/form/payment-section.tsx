import type { ReactNode } from 'react';
import { chargeToday } from '../../../shared/forms/option-charges.ts';
import { describeInstallments } from '../../../shared/plans/frequency.ts';
import type { Formats } from '../../../shared/platform/formats.ts';
import { Facts } from '../../ui/facts.tsx';
import { type OptionCard, OptionCards } from '../../ui/option-cards.tsx';
import { chosenOption, keyOf, type QuotedOption } from './entry.ts';
import { OrderFields } from './order-fields.tsx';
import { PayingFields, type PaymentSlots } from './paying-fields.tsx';
import { PlanChoices } from './plan-choices.tsx';
import { fullFacts, laterInstallments, PlanTerms } from './plan-terms.tsx';
import type { SectionProps } from './section-props.ts';

function cardOf(option: QuotedOption, { money, date }: Formats): OptionCard {
  const card = { value: keyOf(option), title: option.title, note: option.description };
  const today = chargeToday(option);
  if (option.kind === 'full') {
    return {
      ...card,
      detail: money(today),
      note: option.discountCents > 0 ? `You save ${money(option.discountCents)}.` : null,
    };
  }
  const later = laterInstallments(option);
  const end = option.frequency === 'fixed_dates' ? later.at(-1) : null;
  return {
    ...card,
    detail: `${today > 0 ? money(today) : 'Nothing'} today, then ${describeInstallments(later, option, money)}${end ? `, by ${date(end.dueDate)}` : ''}`,
  };
}

export function PaymentSection(props: SectionProps & PaymentSlots & { hasOrder: boolean }): ReactNode {
  const { offer, entry, errors, formats, onChange, emailCheck, trouble, isQuoting, hasOrder } = props;
  const option = chosenOption(offer, entry);
  return (
    <div className="pl-stack pl-section">
      <div className="pl-heading">
        <h2>{offer.name}</h2>
        {offer.description && <p>{offer.description}</p>}
      </div>
      <OrderFields {...props} />
      {offer.hasRestrictedPlans && emailCheck}
      {trouble ?? (offer.options.length === 0 && <NoOptions isWaiting={!hasOrder || Boolean(isQuoting)} />)}
      {offer.options.length > 1 && (
        <OptionCards
          label="Choose payment option"
          error={errors.quoteId}
          isSideBySide
          options={offer.options.map((each) => cardOf(each, formats))}
          value={option && keyOf(option)}
          onChange={(optionKey) => onChange({ optionKey })}
        />
      )}
      {option && <PlanChoices {...props} option={option} />}
      {option?.kind === 'full' && (
        <Facts strong="Due today" facts={fullFacts(option, formats, 'Due today')} />
      )}
      {option?.kind === 'plan' && <PlanTerms option={option} formats={formats} />}
      {option && <PayingFields {...props} option={option} />}
    </div>
  );
}

function NoOptions({ isWaiting }: { isWaiting: boolean }): ReactNode {
  return isWaiting ? (
    <p className="pl-placeholder">The ways to pay appear here once there is a total.</p>
  ) : (
    <p className="pl-notice" role="status">
      There is no way to pay for this order online at the moment.
    </p>
  );
}
