import type { ReactNode } from 'react';
import type { Payer } from '../../../shared/answers.ts';
import { LIMITS } from '../../../shared/limits.ts';
import type { PublicForm } from '../../../shared/schemas/checkout.ts';
import { TextField } from '../../ui/field.tsx';
import { formatsOf } from '../../../shared/formats.ts';
import { chosenOption, type Entry } from './entry.ts';
import { PaymentSection } from './payment-section.tsx';
import { Question } from './question.tsx';

interface FormFieldsProps {
  form: PublicForm;
  entry: Entry;
  errors: Partial<Record<string, string>>;
  onChange: (changes: Partial<Entry>) => void;
  cardFields: ReactNode;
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
  const { form, entry, errors, onChange } = props;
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
        if (block.type === 'payment_plan') {
          const formats = formatsOf(form.org.locale, block.offer.currency);
          return (
            <PaymentSection
              key={block.id}
              {...props}
              offer={block.offer}
              option={chosenOption(form, entry)}
              formats={formats}
            />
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
