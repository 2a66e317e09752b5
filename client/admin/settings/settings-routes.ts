import { AccountingPage } from '../accounting/accounting-page.tsx';
import { PATHS } from '../paths.ts';
import { needing } from '../ui/pages/require-permission.tsx';
import { AuditPage } from './audit/audit-page.tsx';
import { ClassificationsPage } from './classifications/classifications-page.tsx';
import { DevelopersPage } from './developers/developers-page.tsx';
import { EmailsPage } from './emails-page.tsx';
import { OrgPage } from './org-page.tsx';
import { PaymentsPage } from './payments/payments-page.tsx';
import { TeamPage } from './team/team-page.tsx';

export const SETTINGS_ROUTES = [
  needing('settings.manage', [
    { path: PATHS.settings, Component: OrgPage },
    { path: PATHS.paymentSettings, Component: PaymentsPage },
    { path: PATHS.classifications, Component: ClassificationsPage },
    { path: PATHS.accounting, Component: AccountingPage },
    { path: PATHS.emails, Component: EmailsPage },
    { path: PATHS.developers, Component: DevelopersPage },
  ]),
  needing('staff.manage', [{ path: PATHS.team, Component: TeamPage }]),
  needing('audit.view', [{ path: PATHS.audit, Component: AuditPage }]),
];
