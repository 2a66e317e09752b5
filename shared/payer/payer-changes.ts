/** What a payer can do to a plan of their own, where its purpose and the organization allow it. */
export const PAYER_CHANGES = ['changeAmount', 'changeNextDate', 'skip', 'pause', 'resume', 'cancel'] as const;
export type PayerChangeType = (typeof PAYER_CHANGES)[number];
