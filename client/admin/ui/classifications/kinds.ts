import { trpc } from '../../api/trpc.ts';

export const KINDS = {
  fund: {
    label: 'Fund',
    plural: 'Funds',
    api: trpc.funds,
    meaning: 'Where money goes, such as a building fund.',
  },
  category: {
    label: 'Category',
    plural: 'Categories',
    api: trpc.categories,
    meaning: 'What kind of income it is, such as tuition.',
  },
  campaign: {
    label: 'Campaign',
    plural: 'Campaigns',
    api: trpc.campaigns,
    meaning: 'The drive that brought it in, such as a spring appeal.',
  },
};

export type Kind = keyof typeof KINDS;
