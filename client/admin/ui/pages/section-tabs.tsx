import type { ReactNode } from 'react';
import { PageTabs } from './page-tabs.tsx';
import { type SectionName, useSectionPages } from './sections.ts';

export function SectionTabs({ section }: { section: SectionName }): ReactNode {
  return <PageTabs label="Section" pages={useSectionPages()(section)} />;
}
