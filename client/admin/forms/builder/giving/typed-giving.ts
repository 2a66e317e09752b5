import { type GivingBlock, givingBlock } from '../../../../../shared/forms/form-schemas.ts';
import { givingProblems } from '../../../../../shared/forms/giving.ts';
import type { Region } from '../../../../../shared/forms/template-problems.ts';
import { GIFT_FREQUENCIES } from '../../../../../shared/plans/frequency.ts';
import { CURRENCIES, type Currency } from '../../../../../shared/platform/money.ts';
import type { Problems } from '../../../api/failure.ts';
import { amountText } from '../../../ui/fields/amount-input.tsx';
import { amountReader, basisPointsOf, optionalAmountText, percentText } from '../typed-numbers.ts';

type Texts = 'description' | 'minCents' | 'categoryId' | 'campaignId' | 'feeBasisPoints' | 'feeFixedCents';

export type TypedGivingBlock = Omit<GivingBlock, Texts | 'suggestedCents'> &
  Record<Texts, string> & { suggestedCents: string[] };

const FIRST_SUGGESTIONS_CENTS = [2500, 5000, 10_000];

export function typedGiving(block: GivingBlock, currency: Currency): TypedGivingBlock {
  return {
    ...block,
    description: block.description ?? '',
    suggestedCents: block.suggestedCents.map((each) => amountText(each, currency)),
    minCents: optionalAmountText(block.minCents, currency),
    categoryId: block.categoryId ?? '',
    campaignId: block.campaignId ?? '',
    feeBasisPoints: percentText(block.feeBasisPoints),
    feeFixedCents: amountText(block.feeFixedCents, currency),
  };
}

export function newGiving(id: string, formTitle: string, currency: Currency): TypedGivingBlock {
  const suggestedCents = FIRST_SUGGESTIONS_CENTS.filter((each) => each >= CURRENCIES[currency].minimumCents);
  const usual = givingBlock.parse({ id, type: 'giving', name: 'Gift', suggestedCents });
  return { ...typedGiving(usual, currency), name: formTitle };
}

interface ReadGiving {
  input: object;
  /** Under a stand-in name, so that the preview need not wait for one. Absent while anything else is wrong. */
  settings?: GivingBlock;
  /** Those that the form's schema does not find, by path within the block. */
  problems: Problems;
}

/** A setting that is not on show is saved as its default, so that it cannot hold up a save unseen. */
export function readGiving(typed: TypedGivingBlock, region: Region): ReadGiving {
  const { amountOf, unreadable } = amountReader(region.currency);
  const { allowFeeCover } = typed;
  const input = {
    ...typed,
    suggestedCents: typed.suggestedCents
      .map((text, place) => amountOf(text, `suggestedCents.${place}`))
      .filter(Number.isInteger),
    minCents: typed.allowOtherAmount ? amountOf(typed.minCents, 'minCents') : null,
    frequencies: GIFT_FREQUENCIES.filter((each) => typed.frequencies.includes(each)),
    allowInterval: typed.allowInterval && typed.frequencies.length > 0,
    categoryId: typed.categoryId || null,
    campaignId: typed.campaignId || null,
    feeBasisPoints: allowFeeCover ? (basisPointsOf(typed.feeBasisPoints) ?? 0) : undefined,
    feeFixedCents: allowFeeCover ? (amountOf(typed.feeFixedCents, 'feeFixedCents') ?? 0) : undefined,
  };
  const { data } = givingBlock.safeParse({ ...input, name: typed.name.trim() || 'Your gift' });
  const ofSettings = data ? givingProblems(data, region) : {};
  return {
    input,
    settings: Object.keys(ofSettings).length === 0 ? data : undefined,
    problems: { ...ofSettings, ...unreadable },
  };
}
