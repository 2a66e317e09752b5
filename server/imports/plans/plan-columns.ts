import { keyOf, type Table } from '../../platform/sheets/find-table.ts';
import type { Field, Format, Mapping } from '../kind.ts';
import { PAYER_FIELD_NAMES, PAYER_FIELDS } from '../payers.ts';

const BALANCES = [
  'balance',
  'balance due',
  'remaining',
  'remaining balance',
  'amount remaining',
  'outstanding',
  'still to collect',
];
const COUNTS_LEFT = ['installments left', 'remaining installments', 'payments left', 'remaining payments'];

const rare = (label: string, names: string[], type?: Field['type']): Field => ({
  label,
  names,
  type,
  isRare: true,
});

export const PLAN_FIELDS = {
  ...PAYER_FIELDS,
  plan_name: { label: 'Plan name', names: ['plan name', 'plan', 'program', 'programme', 'description'] },
  total: {
    label: 'Total to collect',
    type: 'amount',
    names: [...BALANCES, 'total', 'total amount', 'total due'],
  },
  installments: {
    label: 'Number of installments',
    names: [
      ...COUNTS_LEFT,
      'installments',
      'instalments',
      'number of installments',
      'number of payments',
      'payments',
    ],
  },
  amount: {
    label: 'Amount of each payment',
    type: 'amount',
    names: ['amount', 'installment amount', 'payment amount', 'recurring amount', 'gift amount'],
  },
  frequency: { label: 'Frequency', names: ['frequency', 'how often', 'interval', 'period'] },
  first_due_date: {
    label: 'Next due date',
    type: 'date',
    names: [
      'first due date',
      'next due date',
      'next payment date',
      'next charge date',
      'next payment',
      'next due',
      'due date',
      'first due',
    ],
  },
  currency: { label: 'Currency', names: ['currency', 'currency code', 'currency iso code'] },
  stripe_customer: { label: 'Stripe customer', names: ['stripe customer', 'stripe customer id'] },
  stripe_payment_method: {
    label: 'Stripe payment method',
    names: ['stripe payment method', 'stripe payment method id'],
  },
  purpose: rare('Gift or fee', ['purpose']),
  fund: rare('Fund', ['fund', 'fund name', 'designation']),
  external_id: rare('Id in the old system', ['external id', 'plan id']),
  status: rare('Status', ['status']),
  end_date: rare('End date', ['end date'], 'date'),
  start_date: rare('Date it began', ['start date'], 'date'),
  paid_amount: rare(
    'Paid so far, to take off the total',
    ['paid', 'amount paid', 'paid so far', 'paid to date'],
    'amount',
  ),
  paid_installments: rare('Installments paid so far', [
    'installments paid',
    'paid installments',
    'payments made',
  ]),
  interval_count: rare('Periods between payments', ['interval count']),
  day_of_month: rare('Day of the month', ['day of month']),
  term: rare('Fixed or open-ended', []),
  quantity: rare('Quantity', []),
  canceled_on: rare('Date it was canceled', ['cancel date', 'canceled at'], 'date'),
  subscription: rare('Stripe or GoCardless subscription', ['subscription id', 'stripe subscription']),
  written_off: rare('Written off', [], 'amount'),
  schedule_type: rare('Whether the amount is the total', []),
} satisfies Record<string, Field>;

export type PlanField = keyof typeof PLAN_FIELDS;

/** The released plan file has columns for one provider's saved methods. */
export const SAVED_METHOD_COLUMNS = {
  provider: 'stripe',
  customer: 'stripe_customer',
  method: 'stripe_payment_method',
} as const;

const ADDED: PlanField[] = [
  ...PAYER_FIELD_NAMES,
  'currency',
  'fund',
  'purpose',
  'stripe_customer',
  'stripe_payment_method',
];
const npsp = (name: string): string[] => [`npsp__${name}__c`, `${name}__c`];
const scheduled = (name: string): string[] => [name, `CurrentGiftCmtSchedule.${name}`];
const committed = (name: string): string[] => [name, `GiftCommitment.${name}`];

export const OWN_PLANS: Format<PlanField> = {
  name: 'Pledgeline’s plan file',
  signs: [['email'], ['plan_name'], ['frequency'], ['first_due_date']],
  columns: Object.fromEntries(
    'email name plan_name total amount installments frequency first_due_date end_date external_id'
      .split(' ')
      .map((name) => [name, [name]]),
  ),
  borrows: [...ADDED, 'total', 'installments', 'status'],
};

const STRIPE_SUBSCRIPTIONS: Format<PlanField> = {
  name: 'Stripe subscriptions',
  provider: 'stripe',
  signs: [['id'], ['Customer ID'], ['Interval'], ['Current Period End (UTC)', 'Start Date (UTC)']],
  columns: {
    subscription: ['id'],
    email: ['Customer Email'],
    name: ['Customer Name'],
    quantity: ['Quantity'],
    frequency: ['Interval'],
    interval_count: ['Interval Count'],
    amount: ['Amount'],
    status: ['Status'],
    start_date: ['Start Date (UTC)'],
    first_due_date: ['Current Period End (UTC)'],
    canceled_on: ['Canceled At (UTC)'],
  },
  borrows: [...PAYER_FIELD_NAMES, 'currency', 'fund'],
};

const NPSP: Format<PlanField> = {
  name: 'Salesforce NPSP recurring donations',
  signs: [['npe03__Amount__c'], ['npe03__Installment_Period__c']],
  columns: {
    external_id: ['Id'],
    plan_name: ['Name'],
    name: ['npe03__Contact__r.Name'],
    amount: ['npe03__Amount__c'],
    frequency: ['npe03__Installment_Period__c'],
    installments: ['npe03__Installments__c'],
    first_due_date: ['npe03__Next_Payment_Date__c'],
    paid_amount: ['npe03__Paid_Amount__c'],
    paid_installments: ['npe03__Total_Paid_Installments__c'],
    schedule_type: ['npe03__Schedule_Type__c'],
    start_date: [...npsp('StartDate'), 'npe03__Date_Established__c'],
    status: [...npsp('Status'), 'npe03__Open_Ended_Status__c'],
    term: npsp('RecurringType'),
    interval_count: npsp('InstallmentFrequency'),
    day_of_month: npsp('Day_of_Month'),
    end_date: npsp('EndDate'),
  },
  borrows: ADDED,
};

/** Either object can be exported, with the other's fields through their relationship. */
const NONPROFIT_CLOUD: Format<PlanField> = {
  name: 'Salesforce Nonprofit Cloud gift commitments',
  signs: [[...scheduled('TransactionPeriod'), 'EffectiveTransactionPeriod']],
  columns: {
    external_id: ['GiftCommitmentId', 'Id'],
    plan_name: ['GiftCommitmentName', 'GiftCommitment.Name', 'Name'],
    name: committed('Donor.Name'),
    amount: [...scheduled('TransactionAmount'), ...committed('NextTransactionAmount')],
    frequency: [...scheduled('TransactionPeriod'), 'EffectiveTransactionPeriod'],
    interval_count: [...scheduled('TransactionInterval'), 'EffectiveTransactionInterval'],
    day_of_month: scheduled('TransactionDay'),
    first_due_date: committed('NextTransactionDate'),
    start_date: [...scheduled('StartDate'), 'EffectiveStartDate'],
    end_date: [...scheduled('EndDate'), ...committed('ExpectedEndDate')],
    status: ['GiftCommitmentStatus', ...committed('Status')],
    term: committed('RecurrenceType'),
    total: committed('ExpectedTotalCmtAmount'),
    paid_amount: committed('TotalPaidTransactionAmount'),
    written_off: committed('WrittenOffAmount'),
    schedule_type: ['Type'],
  },
  borrows: ADDED,
};

export const CIVICRM: Format<PlanField> = {
  name: 'CiviCRM recurring contributions',
  signs: [
    ['frequency_unit'],
    ['frequency_interval', 'Interval (number of units)', 'next_sched_contribution_date'],
  ],
  columns: {
    external_id: ['contribution_recur_id', 'Recurring Contribution ID', 'id'],
    amount: ['amount'],
    frequency: ['frequency_unit'],
    interval_count: ['frequency_interval', 'Interval (number of units)'],
    installments: ['installments', 'Number of Installments'],
    start_date: ['start_date'],
    first_due_date: ['next_sched_contribution_date', 'Next Scheduled Contribution Date'],
    end_date: ['end_date', 'Recurring Contribution End Date'],
    canceled_on: ['cancel_date'],
    status: [
      'contribution_status_id:name',
      'contribution_status_id:label',
      'Contribution Status',
      'Status',
      'contribution_status_id',
    ],
    subscription: ['processor_id'],
  },
  borrows: ADDED,
};

export const PLAN_FORMATS = [OWN_PLANS, STRIPE_SUBSCRIPTIONS, NPSP, NONPROFIT_CLOUD, CIVICRM];

export function refinePlanColumns(matched: Mapping<PlanField>, { columns }: Table): Mapping<PlanField> {
  const mapping = { ...matched };
  const isAmong = (names: string[], column = ''): boolean =>
    names.some((name) => keyOf(name) === keyOf(column));
  // What has been paid is off these already.
  if (isAmong(BALANCES, mapping.total)) delete mapping.paid_amount;
  if (isAmong(COUNTS_LEFT, mapping.installments)) delete mapping.paid_installments;
  // Salesforce's own "Name" is the record's, and has a number in it. One that staff have added is the donor's.
  const named = columns.find(({ name, key }) => name === mapping.plan_name && key === 'name');
  if (named && !(mapping.name ?? mapping.last_name) && !/\d/.test(named.example)) {
    mapping.name = named.name;
    delete mapping.plan_name;
  }
  return mapping;
}
