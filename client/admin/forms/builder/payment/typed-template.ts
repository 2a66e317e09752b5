import { v4 } from 'uuid';
import { z } from 'zod';
import {
  type TemplateDraft,
  type TemplateSettings,
  templateSettings,
} from '../../../../../shared/forms/template-schemas.ts';
import type { Currency } from '../../../../../shared/platform/money.ts';
import type { TypedPricing } from '../pricing/typed-pricing.ts';
import { optionalAmountText, percentText } from '../typed-numbers.ts';

export type Setting = keyof TemplateSettings;
export const SETTINGS = templateSettings.keyof().options;

/** A template as it stands in its fields. The settings keep the server's names, so that its messages find them. */
export type TypedTemplate = Pick<TemplateDraft, 'id' | 'version'> & {
  [Key in Setting]: TemplateSettings[Key] extends boolean
    ? boolean
    : TemplateSettings[Key] extends string[]
      ? string[]
      : string;
} & {
  /** Follows the template through moves and saves, which its place and its id do not. */
  key: string;
  /** Set while another form uses the template, and may take its price from this stored total. */
  shared: Pick<TemplateSettings, 'totalAmountCents'> | null;
  downPaymentUnit: Unit;
  discountUnit: Unit;
};

type Unit = 'amount' | 'percent';

export interface TypedPaymentBlock {
  id: string;
  type: 'payment_plan';
  name: string;
  pricing: TypedPricing;
  templates: TypedTemplate[];
}

/** Terms can be judged, and previewed, before the plan has a name. */
export const unnamedSettings = templateSettings.extend({ name: z.string() });
export const DEFAULTS = unnamedSettings.parse({ name: '' });

export function sharedTermsOf(
  { totalAmountCents }: TemplateSettings,
  isShared: boolean,
): TypedTemplate['shared'] {
  return isShared ? { totalAmountCents } : null;
}

export function typedTemplate(template: TemplateDraft, currency: Currency, isShared = false): TypedTemplate {
  const amount = (amountCents: number | null): string => optionalAmountText(amountCents, currency);
  const percent = (basisPoints: number | null): string =>
    basisPoints === null ? '' : percentText(basisPoints);
  const count = (value: number | null): string => String(value ?? '');
  return {
    ...unnamedSettings.parse(template),
    key: v4(),
    id: template.id,
    version: template.version,
    shared: sharedTermsOf(template, isShared),
    description: template.description ?? '',
    totalAmountCents: amount(template.totalAmountCents),
    discountUnit: template.discountBasisPoints === null ? 'amount' : 'percent',
    discountAmountCents: amount(template.discountAmountCents),
    discountBasisPoints: percent(template.discountBasisPoints),
    intervalDays: count(template.intervalDays),
    fixedDates: template.fixedDates.length > 0 ? template.fixedDates : [''],
    installmentCount: count(template.installmentCount),
    endDate: template.endDate ?? '',
    startDate: template.startDate ?? '',
    chargeDaysBefore: count(template.chargeDaysBefore),
    downPaymentUnit: template.downPaymentBasisPoints === null ? 'amount' : 'percent',
    downPaymentAmountCents: amount(template.downPaymentAmountCents),
    downPaymentBasisPoints: percent(template.downPaymentBasisPoints),
    installmentAmountCents: amount(template.installmentAmountCents),
    sharesBasisPoints: template.sharesBasisPoints.map(percentText).join('/'),
    firstInstallmentAmountCents: amount(template.firstInstallmentAmountCents),
    feeBasisPoints: percent(template.feeBasisPoints),
    feeFixedCents: amount(template.feeFixedCents),
    minQuantity: count(template.minQuantity),
    minTotalCents: amount(template.minTotalCents),
    maxTotalCents: amount(template.maxTotalCents),
    fundId: template.fundId ?? '',
    categoryId: template.categoryId ?? '',
    campaignId: template.campaignId ?? '',
    reminderDaysBefore: count(template.reminderDaysBefore),
    maxRetryAttempts: count(template.maxRetryAttempts),
    authorizationText: template.authorizationText ?? '',
  };
}

export function newTemplate(name: string, currency: Currency): TypedTemplate {
  return typedTemplate({ ...DEFAULTS, name, installmentCount: 12 }, currency);
}

/** Another way to pay for the same thing. Paying in full is left to the first. */
export function anotherTemplate([first]: TypedTemplate[], currency: Currency): TypedTemplate {
  const blank = newTemplate('', currency);
  const {
    totalAmountCents,
    purpose,
    fundId,
    categoryId,
    campaignId,
    allowFeeCover,
    feeBasisPoints,
    feeFixedCents,
  } = first ?? blank;
  const filing = { purpose, fundId, categoryId, campaignId };
  return {
    ...blank,
    ...filing,
    totalAmountCents,
    allowFeeCover,
    feeBasisPoints,
    feeFixedCents,
    allowPayInFull: false,
  };
}

export function asCopy(typed: TypedTemplate): TypedTemplate {
  return { ...typed, id: undefined, version: undefined, shared: null };
}

export function nameOfTemplate({ name }: TypedTemplate): string {
  return name.trim() || 'Untitled plan';
}
