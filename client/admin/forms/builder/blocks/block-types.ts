import type { Block } from '../../../../../shared/forms/form-schemas.ts';
import {
  type Icon,
  IconAlignLeft,
  IconAt,
  IconCalendar,
  IconCalendarDollar,
  IconCircleDot,
  IconCursorText,
  IconHash,
  IconHeading,
  IconHeart,
  IconMapPin,
  IconPhone,
  IconSquareCheck,
} from '../../../ui/icons.tsx';

export type BlockType = Block['type'];

export const BLOCK_TYPES: Record<BlockType, { name: string; Picture: Icon }> = {
  payment_plan: { name: 'Payment Plan', Picture: IconCalendarDollar },
  giving: { name: 'Giving', Picture: IconHeart },
  text: { name: 'Text', Picture: IconCursorText },
  long_text: { name: 'Long text', Picture: IconAlignLeft },
  email: { name: 'E-mail', Picture: IconAt },
  phone: { name: 'Phone', Picture: IconPhone },
  number: { name: 'Number', Picture: IconHash },
  date: { name: 'Date', Picture: IconCalendar },
  choice: { name: 'Choice', Picture: IconCircleDot },
  checkboxes: { name: 'Checkboxes', Picture: IconSquareCheck },
  address: { name: 'Address', Picture: IconMapPin },
  heading: { name: 'Heading', Picture: IconHeading },
};
