import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { GettingStarted } from '../forms/checklist/getting-started.tsx';
import { PATHS } from '../paths.ts';
import { DashboardPage } from '../reports/dashboard/dashboard-page.tsx';
import { SECTION_NAMES, useSectionPages } from '../ui/pages/sections.ts';

/** The dashboard, or else the first page that the role may see. Everyone may see their own account. */
export function HomePage(): ReactNode {
  const first = SECTION_NAMES.flatMap(useSectionPages())[0]?.to ?? PATHS.account;
  return first === PATHS.home ? <DashboardPage lead={<GettingStarted />} /> : <Navigate to={first} replace />;
}
