export const FREQUENCIES = ['weekly', 'biweekly', 'monthly', 'quarterly'] as const;

export type Frequency = (typeof FREQUENCIES)[number];

/** "11 monthly payments of $100.00", with the last one named when rounding makes it differ. */
export function describeInstallments(
  installments: readonly { amountCents: number }[],
  frequency: Frequency,
  money: (amountCents: number) => string,
): string {
  const first = installments.at(0);
  const last = installments.at(-1);
  if (!first || !last) return 'No further payments';
  if (installments.length === 1) return `1 payment of ${money(first.amountCents)}`;
  const summary = `${installments.length} ${frequency} payments of ${money(first.amountCents)}`;
  return last.amountCents === first.amountCents
    ? summary
    : `${summary} (the last is ${money(last.amountCents)})`;
}
