import { blockProblems } from '../../../../../shared/forms/block-problems.ts';
import { pricing } from '../../../../../shared/forms/order-schemas.ts';
import type { Region } from '../../../../../shared/forms/template-problems.ts';
import type { Problems } from '../../../api/failure.ts';
import { readPricing } from '../pricing/typed-pricing.ts';
import { problemsUnder } from '../problems.ts';
import { readTemplate } from './read-template.ts';
import type { TypedPaymentBlock } from './typed-template.ts';

/** The problems are those that the form's schema does not find, by path within the block. */
export function readPaymentBlock(
  block: TypedPaymentBlock,
  region: Region,
): { input: object; problems: Problems } {
  const prices = readPricing(block.pricing, region.currency);
  const reads = block.templates.map((template) => readTemplate(template, block, region));
  const checked = pricing.safeParse(prices.input).data;
  const templates = reads.flatMap(({ settings }) => settings ?? []);

  const problems = {
    ...(checked && templates.length === reads.length && blockProblems({ pricing: checked, templates })),
    ...problemsUnder('pricing', prices.unreadable),
  };
  for (const [index, read] of reads.entries())
    Object.assign(problems, problemsUnder(`templates.${index}`, read.problems));
  return { input: { ...block, pricing: prices.input, templates: reads.map(({ input }) => input) }, problems };
}
