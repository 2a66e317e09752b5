/** A UK standing order has room for 18 characters. A shorter one than 4 would be found in other people's wording. */
export const BANK_REFERENCE_LENGTH = { least: 4, most: 18 } as const;

/** Banks change case, accents and punctuation at will, so only letters and digits are compared. */
export function wordsOf(text: string): string[] {
  return (
    text
      .normalize('NFKD')
      .replace(/[\p{M}'’]/gu, '')
      .toUpperCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

export function referenceKey(reference: string): string {
  return wordsOf(reference).join('');
}

/** The surname, and digits that the plan's id decides. */
export function proposeReference(payerName: string | null, planId: string): string {
  const surname = wordsOf(payerName ?? '').findLast((word) => /^[A-Z]+$/.test(word)) ?? 'PLAN';
  return `${surname.slice(0, 10)}${10_000 + (parseInt(planId.slice(-8), 16) % 90_000)}`;
}
