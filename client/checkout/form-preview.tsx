import { type ReactNode, useState } from 'react';
import type { PublicForm } from '../../shared/schemas/checkout.ts';
import { PublicPage } from '../ui/public-page.tsx';
import { EMPTY_ENTRY, type Entry, submitLabel } from './form/entry.ts';
import { FormFields } from './form/form-fields.tsx';

/** The payer's own page, with the plan chosen so that its schedule shows. It can be filled in, but not sent. */
export function FormPreview({ form }: { form: PublicForm }): ReactNode {
  const [entry, setEntry] = useState<Entry>({ ...EMPTY_ENTRY, kind: 'plan' });
  return (
    <PublicPage org={form.org}>
      <div className="pl-heading">
        <h2 style={{ fontSize: 26 }}>{form.title}</h2>
        {form.description && <p>{form.description}</p>}
      </div>
      <div className="pl-stack">
        <FormFields
          form={form}
          entry={entry}
          errors={{}}
          onChange={(changes) => setEntry({ ...entry, ...changes })}
          cardFields={<p className="pl-placeholder">The payer enters their payment details here.</p>}
        />
        <button type="button" className="pl-button" disabled>
          {submitLabel(form, entry)}
        </button>
      </div>
    </PublicPage>
  );
}
