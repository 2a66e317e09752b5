import { createBrowserRouter } from 'react-router';
import { InvitationPage } from '../access/invitation/invitation-page.tsx';
import { ForgotPasswordPage } from '../access/sign-in/forgot-password-page.tsx';
import { SetPasswordPage } from '../access/sign-in/set-password-page.tsx';
import { SignInPage } from '../access/sign-in/sign-in-page.tsx';
import { AttentionPage } from '../attention/attention-page.tsx';
import { ContributionsPage } from '../contributions/contributions-page.tsx';
import { PayoutPage } from '../contributions/payouts/payout-page.tsx';
import { PayoutsPage } from '../contributions/payouts/payouts-page.tsx';
import { FormsPage } from '../forms/forms-page.tsx';
import { SubmissionPage } from '../forms/submissions/submission-page.tsx';
import { SubmissionsPage } from '../forms/submissions/submissions-page.tsx';
import { PATHS } from '../paths.ts';
import { GroupsPage } from '../people/groups/groups-page.tsx';
import { PeoplePage } from '../people/people-page.tsx';
import { PersonPage } from '../people/person/person-page.tsx';
import { InstallmentsPage } from '../plans/installments/installments-page.tsx';
import { NewGiftPage } from '../plans/new-gift/new-gift-page.tsx';
import { NewPlanPage } from '../plans/new-plan/new-plan-page.tsx';
import { PlanPage } from '../plans/plan/plan-page.tsx';
import { PlansPage } from '../plans/plans-page.tsx';
import { REPORT_ROUTES } from '../reports/report-routes.tsx';
import { SETTINGS_ROUTES } from '../settings/settings-routes.ts';
import { SetupPage } from '../settings/setup/setup-page.tsx';
import { NotFoundPage } from '../ui/pages/not-found-page.tsx';
import { RecordRoute } from '../ui/pages/record-route.tsx';
import { needing } from '../ui/pages/require-permission.tsx';
import { Loading } from '../ui/query-state.tsx';
import { CrashPage } from './crash-page.tsx';
import { HomePage } from './home-page.tsx';
import { Shell } from './shell.tsx';

const staffPages = [
  { index: true, Component: HomePage },
  needing('payment_plans.view', [
    { path: PATHS.plans, Component: PlansPage },
    { path: PATHS.plan(':id'), element: <RecordRoute page={PlanPage} /> },
    { path: PATHS.installments, Component: InstallmentsPage },
    { path: PATHS.attention, Component: AttentionPage },
    {
      path: PATHS.suggestions,
      HydrateFallback: Loading,
      lazy: async () => ({
        Component: (await import('../reports/suggestions/suggestions-page.tsx')).SuggestionsPage,
      }),
    },
    { path: PATHS.contributions, Component: ContributionsPage },
    { path: PATHS.payouts, Component: PayoutsPage },
    { path: PATHS.payout(':id'), element: <RecordRoute page={PayoutPage} /> },
    {
      path: PATHS.review,
      HydrateFallback: Loading,
      lazy: async () => ({ Component: (await import('../attention/review/review-page.tsx')).ReviewPage }),
    },
    {
      path: PATHS.imports,
      HydrateFallback: Loading,
      lazy: async () => ({ Component: (await import('../imports/imports-page.tsx')).ImportsPage }),
    },
    {
      path: PATHS.import(':id'),
      HydrateFallback: Loading,
      lazy: async () => ({
        element: <RecordRoute page={(await import('../imports/import-page.tsx')).ImportPage} />,
      }),
    },
    { path: PATHS.submissions, Component: SubmissionsPage },
    { path: PATHS.submission(':id'), element: <RecordRoute page={SubmissionPage} /> },
  ]),
  needing('payment_plans.create', [
    { path: PATHS.newPlan, Component: NewPlanPage },
    { path: PATHS.newGift, Component: NewGiftPage },
  ]),
  needing('people.view', [
    { path: PATHS.people, Component: PeoplePage },
    { path: PATHS.groups, Component: GroupsPage },
    { path: PATHS.person(':id'), element: <RecordRoute page={PersonPage} /> },
  ]),
  needing('reports.view', REPORT_ROUTES),
  needing('payment_plan_templates.manage', [
    { path: PATHS.forms, Component: FormsPage },
    {
      path: PATHS.form(':id'),
      HydrateFallback: Loading,
      lazy: async () => ({ Component: (await import('../forms/builder/builder-page.tsx')).BuilderPage }),
    },
  ]),
  ...SETTINGS_ROUTES,
  {
    path: PATHS.account,
    HydrateFallback: Loading,
    lazy: async () => ({ Component: (await import('../access/account/account-page.tsx')).AccountPage }),
  },
  { path: '*', Component: NotFoundPage },
];

export const router = createBrowserRouter([
  {
    ErrorBoundary: CrashPage,
    children: [
      { path: PATHS.signIn, Component: SignInPage },
      { path: PATHS.forgotPassword, Component: ForgotPasswordPage },
      { path: '/set-password/:token', Component: SetPasswordPage },
      { path: '/setup/:token', Component: SetupPage },
      { path: '/invitation/:token', Component: InvitationPage },
      // The inner boundary keeps the navigation when only a page breaks.
      { path: PATHS.home, Component: Shell, children: [{ ErrorBoundary: CrashPage, children: staffPages }] },
    ],
  },
]);
