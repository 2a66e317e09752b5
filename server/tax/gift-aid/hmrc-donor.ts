import { type Donor, homeAddress, ukPostcode } from '../../../shared/tax/gift-aid.ts';

/** A donor's details in the form that the columns of HMRC's schedule require. */
export type HmrcDonor = Pick<Donor, 'title' | 'firstName' | 'lastName' | 'house' | 'postcode'>;

const NAME_LENGTH = 35;
const HOUSE_LENGTH = 40;
const OUTSIDE_LATIN_1 = /[^ -~\u00a1-\u00ff]/gu;

/** Replacements for the characters that Unicode normalization does not split into a Latin letter and an accent. */
const STAND_INS: Partial<Record<string, string>> = {
  Ł: 'L',
  ł: 'l',
  Đ: 'D',
  đ: 'd',
  Ħ: 'H',
  ħ: 'h',
  ı: 'i',
  Œ: 'OE',
  œ: 'oe',
  '‘': "'",
  '’': "'",
  ʼ: "'",
  '–': '-',
  '—': '-',
  '‐': '-',
};

/**
 * Replaces characters outside Latin-1 with the nearest ones inside it. HMRC drops such characters, which would turn
 * Łukasz into "ukasz". A character with no replacement is kept, so that `hmrcProblems` reports it.
 */
function inLatin1(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(
      OUTSIDE_LATIN_1,
      (each) => STAND_INS[each] ?? each.normalize('NFKD').replace(/[\p{M}\p{Cf}]/gu, ''),
    )
    .trim();
}

export function hmrcDonor(donor: Donor): HmrcDonor {
  const title = donor.title.replaceAll('.', '');
  const [firstName = ''] = inLatin1(donor.firstName).split(' ');
  return {
    title: /^[a-z]{2,4}$/i.test(title) ? title : '',
    firstName: firstName.length > NAME_LENGTH ? firstName.charAt(0) : firstName,
    lastName: inLatin1(donor.lastName).replace(/[ -]+/g, ' ').trim(),
    house: donor.isOverseas
      ? inLatin1(homeAddress({ ...donor, postcode: '' }))
          .slice(0, HOUSE_LENGTH)
          .trim()
      : inLatin1(donor.house),
    postcode: donor.isOverseas ? 'X' : (ukPostcode(donor.postcode) ?? ''),
  };
}

/** Returns the reasons why HMRC's schedule cannot take this donor's details, worded for staff. */
export function hmrcProblems(donor: Donor): string[] {
  const { firstName, lastName, house, postcode } = hmrcDonor(donor);
  const isLatin = (text: string): boolean => text.search(OUTSIDE_LATIN_1) < 0;
  return [
    ![firstName, lastName].every((name) => isLatin(name) && /^\p{L}|^'\p{L}/u.test(name)) &&
      'HMRC needs the name in Latin letters.',
    lastName.length > NAME_LENGTH && `The last name is over ${NAME_LENGTH} characters.`,
    (!donor.house || !house) && 'The house name or number is missing.',
    donor.isOverseas && !donor.address && 'The overseas address is missing.',
    house.length > HOUSE_LENGTH && `The house name is over ${HOUSE_LENGTH} characters.`,
    !isLatin(house) && 'HMRC needs the address in Latin letters.',
    !postcode && 'The postcode is missing, or is not a full UK one.',
  ].filter((problem) => problem !== false);
}
