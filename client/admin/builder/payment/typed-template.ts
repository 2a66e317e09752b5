import { z } from 'zod';
import type { Currency } from '../../../../shared/money.ts';
import {
  type TemplateDraft,
  type TemplateSettings,
  templateSettings,
} from '../../../../shared/schemas/template.ts';
import { templateProblems } from '../../../../shared/template-problems.ts';
import type { Problems } from '../../api/failure.ts';
import { amountText, readAmount } from '../../ui/amount-input.tsx';
import { problemsOf } from '../problems.ts';

export type Setting = keyof TemplateSettings;

/** A template as it stands in its fields. The settings keep the server's names, so that its messages find them. */
export type TypedTemplate = Pick<TemplateDraft, 'id' | 'version'> & {
  [Key in Setting]: TemplateSettings[Key] extends boolean ? boolean : string;
};

export interface Region {
  currency: Currency;
  locale: string;
}

interface ReadTemplate {
  /** Not yet checked. */
  input: object;
  /** Null while the terms have problems. */
  terms: TemplateSettings | null;
  problems: Problems;
}

/** Terms can be judged, and previewed, before the plan has a name. */
const unnamedSettings = templateSettings.extend({ name: z.string() });

export function typedTemplate(template: TemplateDraft, currency: Currency): TypedTemplate {
  const { id, version, totalAmountCents: total, downPaymentAmountCents: down } = template;
  return {
    ...unnamedSettings.parse(template),
    id,
    version,
    description: template.description ?? '',
    totalAmountCents: total ? amountText(total, currency) : '',
    downPaymentAmountCents: down ? amountText(down, currency) : '',
    installmentCount: String(template.installmentCount),
    startDate: template.startDate ?? '',
    fundId: template.fundId ?? '',
    categoryId: template.categoryId ?? '',
    campaignId: template.campaignId ?? '',
    reminderDaysBefore: String(template.reminderDaysBefore),
    maxRetryAttempts: String(template.maxRetryAttempts),
    authorizationText: template.authorizationText ?? '',
  };
}

export function newTemplate(name: string, currency: Currency): TypedTemplate {
  return typedTemplate(unnamedSettings.parse({ name, totalAmountCents: 0, installmentCount: 12 }), currency);
}

export function asCopy(typed: TypedTemplate): TypedTemplate {
  return { ...typed, id: undefined, version: undefined };
}

/** Whether a setting has any effect, given the others. One that has none is not shown. */
export function isInUse(setting: Setting, typed: TypedTemplate): boolean {
  const { allowPaymentPlan: hasPlan } = typed;
  const retries = hasPlan && typed.autoCharge;
  const conditions: Partial<Record<Setting, boolean>> = {
    installmentCount: hasPlan,
    downPaymentAmountCents: hasPlan && typed.downPaymentRequired,
    startDate: hasPlan && typed.startTiming === 'specific_date',
    reminderDaysBefore: hasPlan,
    retryFailedPayments: retries,
    maxRetryAttempts: retries && typed.retryFailedPayments,
    authorizationText: hasPlan,
  };
  return conditions[setting] ?? true;
}

/** A mistake in a field that is no longer shown could never be mended, so that field goes back to its default. */
export function readTemplate(typed: TypedTemplate, region: Region): ReadTemplate {
  const read = readAsTyped(typed, region);
  const hidden = (Object.keys(read.problems) as Setting[]).filter((setting) => !isInUse(setting, typed));
  if (hidden.length === 0) return read;

  const blank = newTemplate('', region.currency);
  const defaults = Object.fromEntries(hidden.map((setting) => [setting, blank[setting]]));
  return readAsTyped({ ...typed, ...defaults }, region);
}

function readAsTyped(typed: TypedTemplate, { currency, locale }: Region): ReadTemplate {
  const unreadable: Problems = {};
  const amount = (setting: 'totalAmountCents' | 'downPaymentAmountCents'): number | null => {
    if (!typed[setting].trim()) return null;
    const read = readAmount(typed[setting], currency);
    if ('amountCents' in read) return read.amountCents;
    unreadable[setting] = read.error;
    return null;
  };
  const input = {
    ...typed,
    totalAmountCents: amount('totalAmountCents'),
    downPaymentAmountCents: amount('downPaymentAmountCents'),
    installmentCount: wholeNumberOf(typed.installmentCount),
    reminderDaysBefore: wholeNumberOf(typed.reminderDaysBefore),
    maxRetryAttempts: wholeNumberOf(typed.maxRetryAttempts),
    startDate: typed.startDate || null,
    fundId: typed.fundId || null,
    categoryId: typed.categoryId || null,
    campaignId: typed.campaignId || null,
  };
  const { data, error } = unnamedSettings.safeParse(input);
  const problems = {
    ...(data ? templateProblems(data, currency, locale) : problemsOf(error)),
    ...unreadable,
  };
  return { input, problems, terms: data && Object.keys(problems).length === 0 ? data : null };
}

function wholeNumberOf(text: string): number | null {
  return /^\d+$/.test(text.trim()) ? Number(text) : null;
}
