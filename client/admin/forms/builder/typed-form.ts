import { createFormContext } from '@mantine/form';
import { type FormDraft, formDraft } from '../../../../shared/forms/form-schemas.ts';
import { takesPayment } from '../../../../shared/forms/takes-payment.ts';
import type { Region } from '../../../../shared/forms/template-problems.ts';
import type { Currency } from '../../../../shared/platform/money.ts';
import type { Problems } from '../../api/failure.ts';
import type { Outputs } from '../../api/trpc.ts';
import { readContentBlock, type TypedBlock, typedBlock } from './blocks/typed-block.ts';
import { readGiving } from './giving/typed-giving.ts';
import { readPaymentBlock } from './payment/read-payment-block.ts';
import { sharedTermsOf } from './payment/typed-template.ts';
import { problemsOf, problemsUnder } from './problems.ts';

export type SavedForm = Outputs['forms']['get'];

/** A form as it stands in the builder's fields, where anything may be half typed. */
export interface TypedForm {
  title: string;
  description: string;
  confirmationMessage: string;
  askForPhone: boolean;
  blocks: TypedBlock[];
}

export const [TypedFormProvider, useTypedForm, useNewTypedForm] = createFormContext<TypedForm>();

export function typedForm(saved: SavedForm | null, currency: Currency): TypedForm {
  return {
    title: saved?.title ?? '',
    description: saved?.description ?? '',
    confirmationMessage: saved?.confirmationMessage ?? '',
    askForPhone: saved?.askForPhone ?? false,
    blocks: saved?.blocks.map((block) => typedBlock(block, currency)) ?? [],
  };
}

/** Judges by the server's own rules. There is a draft to save only when there are no problems. */
export function readForm(typed: TypedForm, region: Region): { draft?: FormDraft; problems: Problems } {
  const termProblems: Problems = {};
  const blocks = typed.blocks.map((block, blockIndex) => {
    if (!takesPayment(block)) return readContentBlock(block);
    const { input, problems } =
      block.type === 'giving' ? readGiving(block, region) : readPaymentBlock(block, region);
    Object.assign(termProblems, problemsUnder(`blocks.${blockIndex}`, problems));
    return input;
  });
  const { data, error } = formDraft.safeParse({ ...typed, blocks });
  const problems = { ...problemsOf(error), ...termProblems };
  return Object.keys(problems).length > 0 ? { problems } : { draft: data, problems };
}

function templatesOf<Template>(
  blocks: ({ id: string } | { id: string; templates: Template[] })[],
  id: string,
): Template[] {
  return blocks.flatMap((block) => (block.id === id && 'templates' in block ? block.templates : []));
}

/** Takes only the templates' ids, versions and sharing from a save, so that what was typed meanwhile stays. */
export function afterSave(typed: TypedForm, sent: TypedForm, saved: SavedForm): TypedForm {
  const blocks = typed.blocks.map((block) => {
    if (block.type !== 'payment_plan') return block;
    const sentTemplates = templatesOf(sent.blocks, block.id);
    const templates = block.templates.map((template) => {
      const index = sentTemplates.findIndex(({ key, id }) => key === template.key && id === template.id);
      const stored = templatesOf(saved.blocks, block.id)[index];
      if (!stored) return template;
      const shared = sharedTermsOf(stored, stored.forms.length > 1);
      return { ...template, id: stored.id, version: stored.version, shared };
    });
    return { ...block, templates };
  });
  return { ...typed, blocks };
}
