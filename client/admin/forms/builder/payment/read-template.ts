import { type Region, templateProblems } from '../../../../../shared/forms/template-problems.ts';
import type { TemplateSettings } from '../../../../../shared/forms/template-schemas.ts';
import type { Problems } from '../../../api/failure.ts';
import { problemsOf } from '../problems.ts';
import { amountReader, basisPointsOf, sharesOf, wholeNumberOf } from '../typed-numbers.ts';
import { applies, isInUse, neededOptionIds } from './settings-in-use.ts';
import {
  DEFAULTS,
  type Setting,
  SETTINGS,
  type TypedPaymentBlock,
  type TypedTemplate,
  unnamedSettings,
} from './typed-template.ts';

interface ReadTemplate {
  /** Not yet checked. */
  input: object;
  /** Null while some setting is wrong by itself. */
  settings: TemplateSettings | null;
  /** Null also while the settings do not go together. */
  terms: TemplateSettings | null;
  problems: Problems;
}

const AMOUNTS = [
  'totalAmountCents',
  'discountAmountCents',
  'downPaymentAmountCents',
  'installmentAmountCents',
  'firstInstallmentAmountCents',
  'feeFixedCents',
  'minTotalCents',
  'maxTotalCents',
] as const;
const PERCENTAGES = ['discountBasisPoints', 'downPaymentBasisPoints', 'feeBasisPoints'] as const;
const COUNTS = [
  'intervalDays',
  'installmentCount',
  'chargeDaysBefore',
  'minQuantity',
  'reminderDaysBefore',
  'maxRetryAttempts',
] as const;
const OPTIONAL = ['startDate', 'endDate', 'fundId', 'categoryId', 'campaignId'] as const;

/** A plan that is switched off keeps its terms, except for mistakes, which could not be mended while hidden. */
export function readTemplate(typed: TypedTemplate, block: TypedPaymentBlock, region: Region): ReadTemplate {
  const unused = SETTINGS.filter((setting) => !applies(setting, typed, block));
  const read = readWithout(unused, typed, block, region);
  const hiddenMistakes = SETTINGS.filter(
    (setting) =>
      !isInUse(setting, typed, block) &&
      Object.keys(read.problems).some((path) => path.split('.')[0] === setting),
  );
  return hiddenMistakes.length === 0
    ? read
    : readWithout([...unused, ...hiddenMistakes], typed, block, region);
}

function readWithout(
  unused: Setting[],
  typed: TypedTemplate,
  block: TypedPaymentBlock,
  region: Region,
): ReadTemplate {
  const { amountOf, unreadable } = amountReader(region.currency);
  const each = <Key extends Setting>(keys: readonly Key[], read: (key: Key) => unknown): object =>
    Object.fromEntries(keys.map((key) => [key, read(key)]));
  const input = {
    ...typed,
    ...each(
      AMOUNTS.filter((key) => !unused.includes(key)),
      (key) => amountOf(typed[key], key),
    ),
    ...each(PERCENTAGES, (key) => basisPointsOf(typed[key])),
    ...each(COUNTS, (key) => wholeNumberOf(typed[key])),
    ...each(OPTIONAL, (key) => typed[key] || null),
    // Left empty, it would count as a down payment by amount, and be refused at that hidden field.
    downPaymentBasisPoints: basisPointsOf(typed.downPaymentBasisPoints) ?? NaN,
    sharesBasisPoints: sharesOf(typed.sharesBasisPoints),
    optionIds: neededOptionIds(typed, block),
    ...each(unused, (key) => DEFAULTS[key]),
    ...(unused.includes('totalAmountCents') && typed.shared),
  };
  const { data: settings = null, error } = unnamedSettings.safeParse(input);
  const problems = { ...(settings ? templateProblems(settings, region) : problemsOf(error)), ...unreadable };
  return { input, settings, problems, terms: Object.keys(problems).length === 0 ? settings : null };
}
