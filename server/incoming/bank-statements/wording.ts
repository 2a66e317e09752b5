import { wordsOf } from '../../../shared/incoming/bank-reference.ts';

/** Words that appear on statements no matter who is paying, and so identify no one. */
const COMMON_WORDS = new Set(
  `ACH AND AT AUTOMATED BACS BANK BGC BILL BP BRANCH BY CASH CHECK CHEQUE CHQ COUNTER CR CREDIT DEP DEPOSIT DIRECT DONATION DR
   FASTER FP FPI FPS FROM GIFT GIRO GIVING IN INWARD MISS MOBILE MONTHLY MR MRS MS MX ON ONLINE ORDER PAID PAYMENT PAYMENTS
   PROF RECEIPT RECEIVED REF REFERENCE REV SEPA SO STANDING STO TFR THE TITHE TRANSFER VIA WIRE XFER ZELLE
   JAN FEB MAR APR MAY JUN JUL AUG SEP SEPT OCT NOV DEC`.split(/\s+/),
);

export function isCommonWord(word: string): boolean {
  return COMMON_WORDS.has(word) || /^\d+$/.test(word);
}

/** Splits a line's wording into words, leaving out "S/O" and "A/C", whose letters would be taken for initials. */
export function lineWords(wording: string | null): string[] {
  return wordsOf((wording ?? '').replace(/\b(S\/O|A\/C)\b/gi, ' '));
}

/**
 * Returns the words that tell one payer from another, sorted so that their order does not matter. Empty for "CASH
 * DEPOSIT 0412".
 */
export function distinctiveWords(wording: string | null): string[] {
  return [...new Set(lineWords(wording).filter((word) => !isCommonWord(word)))].sort();
}

/**
 * Whether two lists of words could be the same payment in different bank exports. One format adds a memo, and another
 * cuts the name short.
 */
export function isWordedAlike(a: string[], b: string[]): boolean {
  const covers = (all: string[], some: string[]): boolean =>
    some.length > 0 &&
    some.every((word) =>
      all.some((each) => each === word || (word.length > 2 && !/\d/.test(word) && each.startsWith(word))),
    );
  return covers(a, b) || covers(b, a) || a.length + b.length === 0;
}

const PROVIDERS = /\b(STRIPE|GO ?CARDLESS|GC C\d|PAYPAL|SUMUP|I?ZETTLE|JUST ?GIVING|WORLDPAY|SQUARE INC)\b/;

export function namesAProvider(wording: string | null): boolean {
  return PROVIDERS.test(lineWords(wording).join(' '));
}
