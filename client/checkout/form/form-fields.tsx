import type { ReactNode } from 'react';
import { type Payer } from '../../../shared/forms/answers.ts';
import { takesPayment } from '../../../shared/forms/takes-payment.ts';
import type { Offer, PublicForm } from '../../../shared/payer/checkout-schemas.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { TextField } from '../../ui/field.tsx';
import { GiftAidSection } from '../giving/gift-aid-section.tsx';
import { GivingSection } from '../giving/giving-section.tsx';
import { choiceProblems, chosenOption, type Entry, giftAidCharity } from './entry.ts';
import type { PaymentSlots } from './paying-fields.tsx';
import { PaymentSection } from './payment-section.tsx';
import { Question } from './question.tsx';

interface FormFieldsProps extends PaymentSlots {
  offer: Offer | null;
  form: PublicForm;
  entry: Entry;
  errors: Partial<Record<string, string>>;
  onChange: (changes: Partial<Entry>) => void;
}

const PAYER_FIELDS = {
  name: { label: 'Your name', input: { autoComplete: 'name', maxLength: LIMITS.name } },
  email: {
    label: 'Your e-mail address',
    input: { type: 'email', autoComplete: 'email', maxLength: LIMITS.email },
  },
  phone: {
    label: 'Your phone number',
    isOptional: true,
    input: { type: 'tel', autoComplete: 'tel', maxLength: LIMITS.phone },
  },
};

/** The body of a form, for the payer and for the builder's preview alike. */
export function FormFields(props: FormFieldsProps): ReactNode {
  const { form, offer, entry, errors, onChange } = props;
  const payerField = (key: keyof Payer): ReactNode => (
    <TextField
      {...PAYER_FIELDS[key]}
      value={entry.payer[key]}
      error={errors[`payer.${key}`]}
      onChange={(value) => onChange({ payer: { ...entry.payer, [key]: value } })}
    />
  );
  return (
    <>
      {payerField('name')}
      {payerField('email')}
      {form.askForPhone && payerField('phone')}
      {form.blocks.map((block) => {
        if (takesPayment(block)) {
          if (!offer) return null;
          const charityName = giftAidCharity(form, chosenOption(offer, entry));
          const giftAid = charityName && <GiftAidSection {...props} charityName={charityName} />;
          const section = { ...props, offer, giftAid, formats: formatsOf(form.org.locale, offer.currency) };
          return block.type === 'giving' ? (
            <GivingSection key={block.id} {...section} block={block} />
          ) : (
            <PaymentSection key={block.id} {...section} hasOrder={!choiceProblems(form, entry).choices} />
          );
        }
        if (block.type === 'heading') {
          return (
            <div key={block.id} className="pl-heading pl-section">
              <h2>{block.label}</h2>
              {block.helpText && <p>{block.helpText}</p>}
            </div>
          );
        }
        return (
          <Question
            key={block.id}
            country={form.org.country}
            block={block}
            value={entry.answers[block.id]}
            error={errors[`answers.${block.id}`]}
            onChange={(value) => onChange({ answers: { ...entry.answers, [block.id]: value } })}
          />
        );
      })}
    </>
  );
}
