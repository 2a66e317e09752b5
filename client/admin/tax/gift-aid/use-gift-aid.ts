import type { GiftAidSettings } from '../../../../shared/tax/gift-aid-schemas.ts';
import { useSession } from '../../api/session.ts';

/** Null unless the organization is in the UK and has turned Gift Aid on. */
export function useGiftAid(): GiftAidSettings | null {
  const { giftAid } = useSession().org;
  return giftAid?.isEnabled ? giftAid : null;
}
