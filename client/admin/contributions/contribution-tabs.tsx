import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.ts';
import { PATHS } from '../paths.ts';
import { PageTabs } from '../ui/pages/page-tabs.tsx';
import { useSectionPages } from '../ui/pages/sections.ts';

export function ContributionTabs(): ReactNode {
  const hasQueue = trpc.review.summary.useQuery({}).data?.hasHadItems;
  const queue = hasQueue ? [{ label: 'Review queue', to: PATHS.review }] : [];
  return <PageTabs label="Section" pages={[...useSectionPages()('contributions'), ...queue]} />;
}
