import type { Offer } from '../payer/checkout-schemas.ts';
import { startChoiceOf } from '../plans/plan-dates.ts';
import type { CalendarDate } from '../platform/calendar.ts';
import { type Cents, cents, type Currency } from '../platform/money.ts';
import { feeOn, type FeeRate } from './covered-fee.ts';
import { isEligible, isRestricted, type KnownPayer } from './eligibility.ts';
import { orderOf } from './order.ts';
import type { Choices, OrderLine, Pricing } from './order-schemas.ts';
import type { PaymentOption, PlanOption } from './payment-option-schemas.ts';
import { fullOptionOf, methodTypesOf, planOptionOf } from './payment-options.ts';
import type { TemplateSettings } from './template-schemas.ts';

/** A Payment Plan block with its templates, in the order in which they are offered. */
export interface PaymentPlanBlock<Template extends TemplateSettings> {
  name: string | null;
  pricing: Pricing;
  templates: Template[];
}

export interface OfferContext {
  choices: Choices;
  payer: KnownPayer | null;
  today: CalendarDate;
  currency: Currency;
  locale: string;
  platformName: string;
}

export interface Quote<Template> {
  template: Template;
  lines: OrderLine[];
  option: PaymentOption;
}

/** The ways in which this payer can pay for this order today: in full first, then each plan. */
export function quotesOf<Template extends TemplateSettings>(
  { pricing, templates }: PaymentPlanBlock<Template>,
  visit: OfferContext,
): Quote<Template>[] {
  const order = orderOf(pricing, visit.choices, visit.currency, visit.locale);
  if ('problem' in order) return [];
  const { lines } = order;

  const priced = templates.flatMap((template) => {
    const totalAmountCents = order.totalAmountCents ?? template.totalAmountCents;
    if (!template.isActive || totalAmountCents === null) return [];
    const enrolling = { ...visit, totalAmountCents };
    const isOffered =
      template.allowPaymentPlan && isEligible(template, { lines, totalAmountCents }, visit.payer);
    return [
      { template, enrolling, plan: isOffered ? planOptionOf(template, enrolling, visit.platformName) : null },
    ];
  });

  // A plan whose whole total is due today is offered as payment in full, even if its template does not allow paying in
  // full.
  const isWhole = (plan: PlanOption | null): boolean =>
    plan !== null && plan.dueTodayCents === plan.totalAmountCents;
  const inFull =
    priced.find(({ template }) => template.allowPayInFull) ?? priced.find(({ plan }) => isWhole(plan));
  const full = inFull && fullOptionOf(inFull.template, inFull.enrolling);
  return [
    ...(inFull && full ? [{ template: inFull.template, lines, option: full }] : []),
    ...priced.flatMap(({ template, plan }) =>
      plan && !isWhole(plan) ? [{ template, lines, option: plan }] : [],
    ),
  ];
}

/** Builds the offer that the payer is shown. The checkout and the form builder's preview both use it. */
export function offerOf<Template extends TemplateSettings>(
  planBlock: PaymentPlanBlock<Template>,
  visit: OfferContext,
  identify: (quote: Quote<Template>) => { quoteId: string; templateId: string },
): Offer {
  const { currency, today } = visit;
  const active = planBlock.templates.filter(({ isActive }) => isActive);
  const [first] = active;
  const isSingle = active.length === 1;
  return {
    name: planBlock.name ?? first?.name ?? 'Payment',
    description: isSingle ? (first?.description ?? null) : null,
    currency,
    methodTypes: first ? methodTypesOf(first, currency) : [],
    pricing: planBlock.pricing,
    hasRestrictedPlans: active.some((template) => template.allowPaymentPlan && isRestricted(template)),
    savedMethods: [],
    options: quotesOf(planBlock, visit).map((quote) => {
      const { template, option } = quote;
      const isPlan = option.kind === 'plan';
      return {
        ...option,
        ...identify(quote),
        title: !isPlan ? 'Pay in full today' : isSingle && !planBlock.name ? 'Payment plan' : template.name,
        description: isPlan && !isSingle ? template.description : null,
        methodTypes: methodTypesOf(template, currency),
        startChoice: isPlan ? startChoiceOf(template, today) : 'none',
        feesIfCoveredCents: template.allowFeeCover ? feesOf(option, template) : null,
      };
    }),
  };
}

function feesOf(option: PaymentOption, rate: FeeRate): Cents {
  const later = option.kind === 'plan' ? option.installments.filter(({ dueToday }) => !dueToday) : [];
  return cents(
    later.reduce<number>(
      (sum, { amountCents }) => sum + feeOn(amountCents, rate),
      feeOn(option.dueTodayCents, rate),
    ),
  );
}
