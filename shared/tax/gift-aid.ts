// The public pages load this, so it uses neither Zod nor Temporal.

export const GIFT_AID_SCOPES = {
  this_gift: 'This gift only',
  future: 'All gifts from now on',
  past_and_future: 'All gifts from now on, and in the past four years',
} as const;
export type GiftAidScope = keyof typeof GIFT_AID_SCOPES;

export const GIFT_AID_STATUSES = {
  claimable: 'Claimable',
  claimed: 'Claimed',
  to_repay: 'Claimed, and to be paid back',
  repaid: 'Claimed and paid back',
  details_to_fix: 'Donor’s details need fixing',
  no_declaration: 'No declaration',
  refunded: 'Refunded or reversed',
  too_old: 'Too old to claim',
  excluded: 'Excluded',
  fee: 'A fee, not a gift',
  other_currency: 'Not in pounds',
} as const;
export type GiftAidStatus = keyof typeof GIFT_AID_STATUSES;

export const GIFT_AID_LIMITS = {
  title: 20,
  name: 100,
  address: 200,
  postcode: 12,
  wording: 2000,
  scheduleRows: 1000,
  claimLines: 20_000,
  donorsListed: 100,
  claimsListed: 200,
};

/** How long a donor has to undo an oral declaration, from the day that it was confirmed in writing. */
export const ORAL_CANCELLATION_DAYS = 30;

export interface HomeAddress {
  house: string;
  /** Street and town, and the country if it is overseas. */
  address: string;
  postcode: string;
  isOverseas: boolean;
}

export interface Donor extends HomeAddress {
  title: string;
  firstName: string;
  lastName: string;
}

export const BLANK_DONOR: Donor = {
  title: '',
  firstName: '',
  lastName: '',
  house: '',
  address: '',
  postcode: '',
  isOverseas: false,
};

export function declarationWording(charityName: string, scope: GiftAidScope): string {
  const gifts = {
    this_gift: 'this gift, with every payment that is part of it',
    future: 'every gift that I make to it from today on',
    past_and_future: 'every gift that I make to it from today on, or have made to it in the past four years',
  }[scope];
  return `I want ${charityName} to claim Gift Aid on ${gifts}. I am a UK taxpayer, and the money is my own. I understand that if the Income Tax and Capital Gains Tax that I pay in a tax year come to less than the Gift Aid claimed on all my donations in that year, I must pay the difference.`;
}

/** Returns the postcode in capitals and with its space, or null if it is not a UK postcode. */
export function ukPostcode(typed: string): string | null {
  const parts = /^([A-Z]{1,2}\d[A-Z\d]?|GIR)(\d[A-Z]{2})$/.exec(
    typed.normalize('NFKC').toUpperCase().replace(/\s/g, ''),
  );
  return parts && parts.slice(1).join(' ');
}

export type DonorProblems = Partial<Record<keyof Donor, string>>;

export function addressProblems({ house, address, postcode, isOverseas }: HomeAddress): DonorProblems {
  return {
    ...(!house.trim() && { house: 'Enter your house name or number.' }),
    ...(!address.trim() && { address: 'Enter the rest of your home address.' }),
    ...(!isOverseas && !ukPostcode(postcode) && { postcode: 'Enter a full UK postcode, such as LS1 4AP.' }),
  };
}

/**
 * Returns what a donor must fix before declaring. A name is accepted in any alphabet, and staff adapt it to HMRC's
 * rules later.
 */
export function donorProblems(donor: Donor): DonorProblems {
  return {
    ...(!donor.firstName.trim() && { firstName: 'Enter your first name.' }),
    ...(!donor.lastName.trim() && { lastName: 'Enter your last name.' }),
    ...addressProblems(donor),
  };
}

export function donorName({ title, firstName, lastName }: Donor): string {
  return [title, firstName, lastName].filter(Boolean).join(' ');
}

export function homeAddress({ house, address, postcode }: HomeAddress): string {
  return [[house, address].filter(Boolean).join(/^\d+\w?$/.test(house) ? ' ' : ', '), postcode]
    .filter(Boolean)
    .join(', ');
}

interface Cover {
  source: string;
  coversFrom: string | null;
  canceledFrom: string | null;
  isVerified: boolean;
}

/** Describes in words which gifts a declaration currently covers. */
export function describeCover(
  { source, coversFrom, canceledFrom, isVerified }: Cover,
  date: (day: string) => string,
): string {
  if (coversFrom && canceledFrom && canceledFrom <= coversFrom) return 'No gifts: it is canceled';
  const one = source === 'checkout' ? 'The gift that it was made with' : 'One gift';
  const gifts = coversFrom && isVerified ? `Gifts from ${date(coversFrom)}` : one;
  return canceledFrom ? `${gifts}, but nothing paid on or after ${date(canceledFrom)}` : gifts;
}

/** Whether the declaration would cover more gifts if the donor confirmed it. */
export function awaitsVerifying({ coversFrom, canceledFrom, isVerified }: Cover): boolean {
  return !isVerified && coversFrom !== null && canceledFrom === null;
}
