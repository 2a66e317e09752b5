import { declarationWording } from '../../shared/tax/gift-aid.ts';

export const CHARITY = {
  isEnabled: true,
  charityName: 'St Sample’s Trust',
  hmrcReference: 'AB12345',
  charityType: 'trust',
  yearEnd: '03-31',
};

export const DONOR = {
  title: 'Mrs',
  firstName: 'Ann',
  lastName: 'Sample',
  house: '12',
  address: 'Mill Lane, Leeds',
  postcode: 'LS1 4AP',
};

export async function turnOnGiftAid({ rows, org, staff }) {
  await rows(`update organizations set country = 'GB' where id = $1`, [org.id]);
  await staff.giftAid.saveSettings(CHARITY);
}

/** A checkout's `giftAid`. */
export function declaring(scope, donor = {}) {
  return { ...DONOR, ...donor, scope, wording: declarationWording(CHARITY.charityName, scope) };
}

export async function claimRequestFor({ staff }, endDate: string) {
  return { endDate, previewId: (await staff.giftAid.previewClaim({ endDate })).previewId };
}

export async function makeClaim(world, endDate: string) {
  return world.staff.giftAid.createClaim(await claimRequestFor(world, endDate));
}
