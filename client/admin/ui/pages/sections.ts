import type { Permission } from '../../../../shared/access/permissions.ts';
import { useSession } from '../../api/session.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';

interface SectionPage {
  label: string;
  /** What the navigation calls it, where that is not its tab's label. */
  menuLabel?: string;
  to: string;
  needs: Permission;
  /** Shown only once a provider is connected. */
  needsProvider?: boolean;
}

/** Each has one entry in the navigation, which leads to the first of its pages that the role may see. */
const SECTIONS = {
  dashboard: [{ label: 'Dashboard', to: PATHS.home, needs: 'reports.view' }],
  plans: [
    { label: 'Payment plans', to: PATHS.plans, needs: 'payment_plans.view' },
    { label: 'Installments', to: PATHS.installments, needs: 'payment_plans.view' },
  ],
  attention: [
    { label: 'Needs attention', to: PATHS.attention, needs: 'payment_plans.view' },
    { label: 'Suggestions', to: PATHS.suggestions, needs: 'payment_plans.view' },
  ],
  contributions: [
    { label: 'Contributions', to: PATHS.contributions, needs: 'payment_plans.view' },
    { label: 'Payouts', to: PATHS.payouts, needs: 'payment_plans.view', needsProvider: true },
  ],
  people: [
    { label: 'People', to: PATHS.people, needs: 'people.view' },
    { label: 'Groups', to: PATHS.groups, needs: 'people.view' },
  ],
  reports: [{ label: 'Reports', to: PATHS.reports, needs: 'reports.view' }],
  forms: [
    { label: 'Forms', to: PATHS.forms, needs: 'payment_plan_templates.manage' },
    { label: 'Submissions', to: PATHS.submissions, needs: 'payment_plans.view' },
  ],
  settings: [
    { label: 'Organization', menuLabel: 'Settings', to: PATHS.settings, needs: 'settings.manage' },
    { label: 'Payments', to: PATHS.paymentSettings, needs: 'settings.manage' },
    { label: 'Funds', to: PATHS.classifications, needs: 'settings.manage' },
    { label: 'Accounting', to: PATHS.accounting, needs: 'settings.manage' },
    { label: 'E-mails', to: PATHS.emails, needs: 'settings.manage' },
    { label: 'Developers', to: PATHS.developers, needs: 'settings.manage' },
    { label: 'Team', to: PATHS.team, needs: 'staff.manage' },
    { label: 'Audit log', to: PATHS.audit, needs: 'audit.view' },
  ],
} satisfies Record<string, SectionPage[]>;

export type SectionName = keyof typeof SECTIONS;

export const SECTION_NAMES = Object.keys(SECTIONS) as SectionName[];

/** Gives the pages of a section that the role may see. */
export function useSectionPages(): (section: SectionName) => SectionPage[] {
  const can = useCan();
  const hasProvider = useSession().org.providers.some(({ account }) => account);
  return (section) =>
    SECTIONS[section].filter(
      ({ needs, needsProvider }: SectionPage) => can(needs) && (hasProvider || !needsProvider),
    );
}
