import type { PaymentPlanBlock } from './offer.ts';
import type { Pricing } from './order-schemas.ts';
import type { TemplateSettings } from './template-schemas.ts';

/**
 * Returns error messages for conflicts between a block's pricing and its templates, keyed by input path within the
 * block.
 */
export function blockProblems({
  pricing,
  templates,
}: Pick<PaymentPlanBlock<TemplateSettings>, 'pricing' | 'templates'>): Record<string, string> {
  const problems: Record<string, string> = {};
  const optionIds = pricing.kind === 'options' ? pricing.options.map(({ id }) => id) : [];
  if (!templates.some(({ isActive }) => isActive))
    problems['templates.0.isActive'] = 'Offer at least one of these, or close the form.';

  for (const [index, template] of templates.entries()) {
    const path = `templates.${index}`;
    if (pricing.kind === 'fixed' && template.totalAmountCents === null)
      problems[`${path}.totalAmountCents`] = 'Enter an amount.';
    if (!template.allowPaymentPlan) continue;
    if (template.optionIds.length > 0 && !template.optionIds.some((id) => optionIds.includes(id)))
      problems[`${path}.optionIds`] = 'None of the options that this plan needs is on this form.';
    if (template.minQuantity !== null && template.minQuantity > mostItemsOf(pricing))
      problems[`${path}.minQuantity`] = 'No order on this form can have that many items.';
  }
  return problems;
}

function mostItemsOf(pricing: Pricing): number {
  return pricing.kind === 'options'
    ? pricing.options.reduce((sum, { maxQuantity }) => sum + maxQuantity, 0)
    : 0;
}
