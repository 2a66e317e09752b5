/** Sizes that both the browser and the server hold to. Text is counted in characters. */
export const LIMITS = {
  name: 200,
  email: 254,
  phone: 40,
  taxId: 40,
  shortText: 500,
  longText: 10_000,
  blocksPerForm: 100,
  optionsPerBlock: 100,
  /** Ten years of weekly payments. */
  installments: 520,
  reminderDays: 30,
  templatesPerBlock: 10,
  /** Of one priced option in an order. */
  quantity: 999,
  intervalDays: 366,
  chargeDaysBefore: 30,
  /** The last day that every month has. */
  dayOfMonth: 28,
  groups: 200,
  /** That are not revoked. */
  apiKeys: 25,
  idempotencyKey: 255,
  suggestedAmounts: 8,
  fundsPerBlock: 50,
  /** Periods from one recurring gift to the next. */
  intervalCount: 52,
  /** Added to a group in one go. */
  pastedPeople: 1000,
  /** Stripe's advice; card networks fine those who retry much more. */
  retries: 8,
  logoBytes: 512 * 1024,
  pageSize: 100,
  /** How far ahead a card counts as about to expire. */
  cardExpiryDays: 60,
  passwordMin: 10,
  passwordMax: 128,
} as const;

export const EMAIL_CODE_MINUTES = 15;

export const PORTAL_LINK_DAYS = 7;
