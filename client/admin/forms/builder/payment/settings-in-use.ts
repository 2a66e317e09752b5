import type { Setting, TypedPaymentBlock, TypedTemplate } from './typed-template.ts';

const WITHOUT_PLAN: Setting[] = [
  'name',
  'description',
  'purpose',
  'isActive',
  'totalAmountCents',
  'allowPayInFull',
  'discountAmountCents',
  'discountBasisPoints',
  'allowPaymentPlan',
  'allowFeeCover',
  'feeBasisPoints',
  'feeFixedCents',
  'fundId',
  'categoryId',
  'campaignId',
  'allowCard',
  'allowAch',
];

/** The template on whose terms the block offers paying in full. */
export function payInFullTemplateOf({ templates }: TypedPaymentBlock): TypedTemplate | undefined {
  return templates.find(({ isActive, allowPayInFull }) => isActive && allowPayInFull);
}

/** Whether a setting goes with the others. One that does not is saved as its default. */
export function applies(setting: Setting, typed: TypedTemplate, block: TypedPaymentBlock): boolean {
  const { kind } = block.pricing;
  const isRegular = typed.frequency !== 'fixed_dates';
  const isDated = isRegular && typed.startTiming === 'specific_date';
  const isInPercentages = typed.split === 'percentages';
  // What means nothing on this form may matter on another that shares the template.
  const mattersElsewhere = (value: string | string[]): boolean => typed.shared !== null && value.length > 0;
  const hasDiscount =
    typed.allowPayInFull &&
    (!typed.isActive || typed.shared !== null || payInFullTemplateOf(block)?.key === typed.key);

  const conditions: Partial<Record<Setting, boolean>> = {
    isActive: block.templates.length > 1 || !typed.isActive,
    totalAmountCents: kind === 'fixed',
    discountAmountCents: hasDiscount && typed.discountUnit === 'amount',
    discountBasisPoints: hasDiscount && typed.discountUnit === 'percent',
    intervalDays: typed.frequency === 'every_n_days',
    fixedDates: !isRegular,
    installmentCount: isRegular && !isInPercentages,
    endDate: isRegular,
    startTiming: isRegular,
    startDate: isDated,
    startChoice: isRegular && typed.startTiming === 'immediate',
    lateJoin: isDated || !isRegular,
    chargeDaysBefore: typed.autoCharge,
    downPaymentAmountCents: typed.downPaymentRequired && typed.downPaymentUnit === 'amount',
    downPaymentBasisPoints: typed.downPaymentRequired && typed.downPaymentUnit === 'percent',
    installmentAmountCents: typed.split === 'fixed_amount',
    sharesBasisPoints: isInPercentages,
    firstInstallmentAmountCents: !isInPercentages,
    feeBasisPoints: typed.allowFeeCover,
    feeFixedCents: typed.allowFeeCover,
    optionIds: kind === 'options' || mattersElsewhere(typed.optionIds),
    minQuantity: kind === 'options' || mattersElsewhere(typed.minQuantity),
    minTotalCents: kind !== 'fixed' || mattersElsewhere(typed.minTotalCents),
    maxTotalCents: kind !== 'fixed' || mattersElsewhere(typed.maxTotalCents),
    retryFailedPayments: typed.autoCharge,
    maxRetryAttempts: typed.autoCharge && typed.retryFailedPayments,
  };
  return conditions[setting] ?? true;
}

/** Whether a setting has any effect. One that has none is not shown. */
export function isInUse(setting: Setting, typed: TypedTemplate, block: TypedPaymentBlock): boolean {
  return (typed.allowPaymentPlan || WITHOUT_PLAN.includes(setting)) && applies(setting, typed, block);
}

/**
 * Forgets options that were removed, unless the plan needs no other: it would then open to every order unnoticed.
 * A shared template keeps them, for they may be another form's.
 */
export function neededOptionIds(
  { optionIds, shared }: TypedTemplate,
  { pricing }: TypedPaymentBlock,
): string[] {
  const present = optionIds.filter((id) => pricing.options.some((option) => option.id === id));
  return shared || present.length === 0 ? optionIds : present;
}
