import { v4 } from 'uuid';
import type { FormView } from '../../../../../shared/forms/form-schemas.ts';
import type { Currency } from '../../../../../shared/platform/money.ts';
import { newGiving, typedGiving, type TypedGivingBlock } from '../giving/typed-giving.ts';
import { newTemplate, type TypedPaymentBlock, typedTemplate } from '../payment/typed-template.ts';
import { typedPricing } from '../pricing/typed-pricing.ts';
import { BLOCK_TYPES, type BlockType } from './block-types.ts';

/** Has the fields of every type. The schema drops those that its own type lacks. */
export interface TypedContentBlock {
  id: string;
  type: Exclude<BlockType, 'payment_plan' | 'giving'>;
  label: string;
  helpText: string;
  required: boolean;
  /** One a line. */
  options: string;
  min: string;
  max: string;
}

export type TypedBlock = TypedContentBlock | TypedPaymentBlock | TypedGivingBlock;

const BLANK = { label: '', helpText: '', required: false, options: '', min: '', max: '' };

export function newBlock(type: BlockType, formTitle: string, currency: Currency): TypedBlock {
  // crypto.randomUUID is missing on a page served over plain http.
  const id = v4();
  if (type === 'giving') return newGiving(id, formTitle, currency);
  return type === 'payment_plan'
    ? {
        id,
        type,
        name: '',
        pricing: typedPricing({ kind: 'fixed' }, currency),
        templates: [newTemplate(formTitle, currency)],
      }
    : { ...BLANK, id, type };
}

export function typedBlock(block: FormView['blocks'][number], currency: Currency): TypedBlock {
  if (block.type === 'giving') return typedGiving(block, currency);
  if (block.type === 'payment_plan') {
    return {
      ...block,
      name: block.name ?? '',
      pricing: typedPricing(block.pricing, currency),
      templates: block.templates.map((each) => typedTemplate(each, each.currency, each.forms.length > 1)),
    };
  }
  return {
    ...BLANK,
    ...block,
    helpText: block.helpText ?? '',
    options: 'options' in block ? block.options.join('\n') : '',
    min: block.type === 'number' ? String(block.min ?? '') : '',
    max: block.type === 'number' ? String(block.max ?? '') : '',
  };
}

type ContentInput = Omit<TypedContentBlock, 'options' | 'min' | 'max'> & {
  options: string[];
  min: number | null;
  max: number | null;
};

export function readContentBlock(block: TypedContentBlock): ContentInput {
  const bound = (text: string): number | null => (text === '' ? null : Number(text));
  const lines = block.options.split('\n').map((line) => line.trim());
  return { ...block, options: lines.filter(Boolean), min: bound(block.min), max: bound(block.max) };
}

export function nameOf(block: TypedBlock): string {
  const names =
    block.type === 'payment_plan'
      ? [block.name, block.templates.find(({ isActive }) => isActive)?.name]
      : [block.type === 'giving' ? block.name : block.label];
  return (
    names.find((name) => name?.trim())?.trim() ??
    `Untitled ${block.type === 'giving' ? 'gift' : BLOCK_TYPES[block.type].name.toLowerCase()}`
  );
}
