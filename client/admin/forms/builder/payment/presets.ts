import { addMonths, type CalendarDate } from '../../../../../shared/platform/calendar.ts';
import type { TypedPaymentBlock, TypedTemplate } from './typed-template.ts';

type Changes = Partial<TypedTemplate>;

/** What a preset starts from, so that no earlier schedule bends it. */
const PLAIN: Changes = {
  downPaymentRequired: false,
  frequency: 'monthly',
  installmentCount: '',
  endDate: '',
  startTiming: 'immediate',
  startChoice: 'none',
  split: 'even',
  firstInstallmentAmountCents: '',
};

const PRESETS = {
  'Deposit, then monthly': (typed) => ({
    downPaymentRequired: true,
    installmentCount: '6',
    ...(!typed.downPaymentAmountCents &&
      !typed.downPaymentBasisPoints && { downPaymentUnit: 'percent', downPaymentBasisPoints: '20' }),
  }),
  '4 payments, 30 days apart': () => ({
    frequency: 'every_n_days',
    intervalDays: '30',
    installmentCount: '4',
  }),
  'Paid by a date': ({ endDate }, today) => ({ endDate: endDate || addMonths(today, 6) }),
} satisfies Record<string, (typed: TypedTemplate, today: CalendarDate) => Changes>;

type Preset = keyof typeof PRESETS;
export const PRESET_LABELS = Object.keys(PRESETS) as Preset[];

/** Among several plans, one that has no name of its own takes the preset's. */
export function presetChanges(
  preset: Preset,
  typed: TypedTemplate,
  block: TypedPaymentBlock,
  today: CalendarDate,
): Changes {
  const isUnnamed = ['', block.name.trim(), ...PRESET_LABELS].includes(typed.name.trim());
  const takesName = block.templates.length > 1 && isUnnamed && !typed.shared;
  return { ...PLAIN, ...PRESETS[preset](typed, today), ...(takesName && { name: preset }) };
}

/** A lone plan is named after what is paid for. Beside others, its name must tell it from them. */
export function nameAmongSeveral(typed: TypedTemplate, paidFor: string): string {
  const { name, shared, frequency, downPaymentRequired, intervalDays, installmentCount, endDate } = typed;
  if (shared || !['', paidFor.trim()].includes(name.trim())) return name;
  const fits: Record<Preset, boolean> = {
    'Deposit, then monthly': downPaymentRequired && frequency === 'monthly',
    '4 payments, 30 days apart':
      !downPaymentRequired &&
      frequency === 'every_n_days' &&
      intervalDays === '30' &&
      installmentCount === '4',
    'Paid by a date': endDate !== '',
  };
  return PRESET_LABELS.find((preset) => fits[preset]) ?? 'Payment plan';
}
