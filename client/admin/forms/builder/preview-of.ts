import type { ComponentProps } from 'react';
import { isRestricted } from '../../../../shared/forms/eligibility.ts';
import { giftOfferOf } from '../../../../shared/forms/gift-offer.ts';
import { offerOf, type PaymentPlanBlock } from '../../../../shared/forms/offer.ts';
import { NO_CHOICES } from '../../../../shared/forms/order.ts';
import type { Choices } from '../../../../shared/forms/order-schemas.ts';
import { takesPayment } from '../../../../shared/forms/takes-payment.ts';
import type { TemplateSettings } from '../../../../shared/forms/template-schemas.ts';
import type { OrgView } from '../../../../shared/orgs/org-schemas.ts';
import type { Offer, PublicForm } from '../../../../shared/payer/checkout-schemas.ts';
import type { FormPreview } from '../../../checkout/form-preview.tsx';
import { nameOf, readContentBlock, type TypedBlock } from './blocks/typed-block.ts';
import { readGiving } from './giving/typed-giving.ts';
import { dependsOnOrder } from './payment/describe-terms.ts';
import { readTemplate } from './payment/read-template.ts';
import { nameOfTemplate, type TypedPaymentBlock } from './payment/typed-template.ts';
import { sampleChoicesOf } from './pricing/sample-order.ts';
import { pricingSoFar } from './pricing/typed-pricing.ts';
import type { TypedForm } from './typed-form.ts';
import { optionalAmountText } from './typed-numbers.ts';

const INCOMPLETE = 'The payment options appear here once the terms are complete.';

/** The offered plans whose terms are complete. Null while there are none. */
function planBlockOf(
  block: TypedPaymentBlock,
  org: OrgView,
): PaymentPlanBlock<TemplateSettings & { key: string }> | null {
  const pricing = pricingSoFar(block.pricing, org.currency);
  const templates = block.templates.flatMap((typed) => {
    const { terms } = readTemplate(typed, block, org);
    const hasTotal = pricing?.kind !== 'fixed' || terms?.totalAmountCents !== null;
    return terms?.isActive && hasTotal ? [{ ...terms, key: typed.key, name: nameOfTemplate(typed) }] : [];
  });
  return pricing && templates.length > 0 ? { name: block.name.trim() || null, pricing, templates } : null;
}

/** The payer's page for a form as it is typed, seen by someone who is eligible for every plan. */
export function previewOf(
  typed: TypedForm,
  org: OrgView,
  funds: { id: string; name: string }[] = [],
): { page: ComponentProps<typeof FormPreview>; notes: string[] } {
  const payment = typed.blocks.find((block) => block.type === 'payment_plan');
  const planBlock = payment && planBlockOf(payment, org);
  const templates = planBlock?.templates ?? [];
  const payer = { paymentPlanEnabled: true, groupIds: templates.flatMap(({ groupIds }) => groupIds) };
  const typedGift = typed.blocks.find((block) => block.type === 'giving');
  const giving = typedGift && readGiving(typedGift, org).settings;
  function offerFor(choices: Choices): Offer | null {
    if (giving) return giftOfferOf(giving, { ...org, choices, payer }, ({ kind }) => kind);
    return planBlock
      ? offerOf(planBlock, { ...org, choices, payer }, ({ template, option }) => ({
          quoteId: `${option.kind} ${template.key}`,
          templateId: template.key,
        }))
      : null;
  }

  const choices = planBlock
    ? sampleChoicesOf(planBlock.pricing)
    : { ...NO_CHOICES, amountCents: giving?.suggestedCents[0] ?? null };
  const offer = offerFor(choices);
  function publicBlockOf(block: TypedBlock): PublicForm['blocks'][number] {
    const { id } = block;
    if (!takesPayment(block)) return { ...readContentBlock(block), label: nameOf(block) };
    if (!offer) return { id, type: 'heading', label: nameOf(block), helpText: INCOMPLETE };
    if (!giving) return { id, type: 'payment_plan', offer };
    const offered = giving.fundIds.flatMap((fundId) => funds.filter((fund) => fund.id === fundId));
    return { ...giving, offer, today: org.today, funds: offered.length > 1 ? offered : [] };
  }
  const title = typed.title.trim() || 'Untitled form';
  const giftIds = templates.filter(({ purpose }) => purpose === 'gift').map(({ key }) => key);
  const giftAid =
    org.giftAid?.isEnabled && org.currency === 'GBP' ? { ...org.giftAid, templateIds: giftIds } : null;
  const form = {
    ...typed,
    org,
    title,
    giftAid,
    isOpen: true,
    blocks: typed.blocks.map(publicBlockOf),
    gateway: null,
  };
  const sample = { choices, amountText: giving ? '' : optionalAmountText(choices.amountCents, org.currency) };

  const notes = [];
  if (templates.some((terms) => terms.allowPaymentPlan && isRestricted(terms)))
    notes.push(
      'Plans for certain people are shown as an eligible payer sees them, after confirming their e-mail address.',
    );
  if (templates.some(dependsOnOrder))
    notes.push('Some plans appear only for certain orders: change the order below to see them.');
  if (planBlock && templates.length < payment.templates.filter(({ isActive }) => isActive).length)
    notes.push('A plan is left out until its terms are complete.');
  return { page: { form, offerFor, sample }, notes };
}
