import { type ReactNode, useState } from 'react';
import type { Choices } from '../../shared/forms/order-schemas.ts';
import type { Offer, PublicForm } from '../../shared/payer/checkout-schemas.ts';
import { PublicPage } from '../ui/public-page.tsx';
import { chosenOption, EMPTY_ENTRY, type Entry, keyOf, submitLabel } from './form/entry.ts';
import { FormFields } from './form/form-fields.tsx';

interface FormPreviewProps {
  form: PublicForm;
  /** Null for a form that takes no payment. */
  offerFor: (choices: Choices) => Offer | null;
  /** A sample order, until the order in the preview is changed. */
  sample: Pick<Entry, 'choices' | 'amountText'>;
}

/** The payer's own page, with a plan chosen so that its schedule shows. It can be filled in, but not sent. */
export function FormPreview({ form, offerFor, sample }: FormPreviewProps): ReactNode {
  const [changes, setChanges] = useState<Partial<Entry>>({});
  const typed = { ...EMPTY_ENTRY, ...sample, ...changes };
  const offer = offerFor(typed.choices);
  const option = chosenOption(offer, typed) ?? offer?.options.find(({ kind }) => kind === 'plan');
  const entry = { ...typed, optionKey: option ? keyOf(option) : null };

  return (
    <PublicPage org={form.org}>
      <div className="pl-heading">
        <h2 style={{ fontSize: 26 }}>{form.title}</h2>
        {form.description && <p>{form.description}</p>}
      </div>
      <div className="pl-stack">
        <FormFields
          form={form}
          offer={offer}
          entry={entry}
          errors={{}}
          onChange={(more) => setChanges({ ...changes, ...more })}
          cardFields={<p className="pl-placeholder">The payer enters their payment details here.</p>}
        />
        <button type="button" className="pl-button" disabled>
          {submitLabel(offer, entry, form.org.locale)}
        </button>
      </div>
    </PublicPage>
  );
}
