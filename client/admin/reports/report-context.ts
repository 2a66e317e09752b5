import { createContext, use } from 'react';
import type { Report } from '../../../shared/reports/report-schemas.ts';

export const ReportContext = createContext<Report | null>(null);

/** The currency and the dates of the figures that are on screen. */
export function useReport(): Report {
  const report = use(ReportContext);
  if (!report) throw new Error('Only a figure inside a report has one.');
  return report;
}
