import { createFormContext } from '@mantine/form';
import { type FormDraft, formDraft } from '../../../shared/schemas/form.ts';
import type { Problems } from '../api/failure.ts';
import type { Outputs } from '../api/trpc.ts';
import { readContentBlock, type TypedBlock, typedBlock } from './blocks/typed-block.ts';
import { readTemplate, type Region } from './payment/typed-template.ts';
import { problemsOf } from './problems.ts';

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

export function typedForm(saved: SavedForm | null): TypedForm {
  return {
    title: saved?.title ?? '',
    description: saved?.description ?? '',
    confirmationMessage: saved?.confirmationMessage ?? '',
    askForPhone: saved?.askForPhone ?? false,
    blocks: saved?.blocks.map(typedBlock) ?? [],
  };
}

/** Judges by the server's own rules. There is a draft to save only when there are no problems. */
export function readForm(typed: TypedForm, region: Region): { draft?: FormDraft; problems: Problems } {
  const termProblems: Problems = {};
  const blocks = typed.blocks.map((block, blockIndex) => {
    if (block.type !== 'payment_plan') return readContentBlock(block);
    const templates = block.templates.map((template, index) => {
      const { input, problems } = readTemplate(template, region);
      for (const [setting, message] of Object.entries(problems)) {
        termProblems[`blocks.${blockIndex}.templates.${index}.${setting}`] = message;
      }
      return input;
    });
    return { ...block, templates };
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

/** Takes only the templates' new ids and versions from a save, so that what was typed meanwhile stays. */
export function afterSave(typed: TypedForm, sent: TypedForm, saved: SavedForm): TypedForm {
  const blocks = typed.blocks.map((block) => {
    if (block.type !== 'payment_plan') return block;
    const templates = block.templates.map((template, index) => {
      const stored = templatesOf(saved.blocks, block.id)[index];
      const isTheOneSent = template.id === templatesOf(sent.blocks, block.id)[index]?.id;
      return stored && isTheOneSent ? { ...template, id: stored.id, version: stored.version } : template;
    });
    return { ...block, templates };
  });
  return { ...typed, blocks };
}
