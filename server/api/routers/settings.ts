import { providerSetup } from '../../../shared/gateways/provider-schemas.ts';
import {
  checklist,
  connectionTest,
  emailKindRef,
  emailPreview,
  payerPolicy,
  payerPolicyView,
  retryPolicy,
} from '../../../shared/orgs/settings-schemas.ts';
import { pageOf } from '../../../shared/platform/value-schemas.ts';
import { auditFilter, auditRow } from '../../../shared/reports/history-schemas.ts';
import { legalDetails, orgReceiptPolicy } from '../../../shared/tax/statement-schemas.ts';
import { viewChecklist } from '../../forms/checklist.ts';
import { previewEmail, sendTestEmail } from '../../notifications/mail/preview-email.ts';
import { setReceiptSettings } from '../../orgs/receipt-settings.ts';
import { setRetryPolicy } from '../../orgs/retry-policy.ts';
import { setPayerPolicy } from '../../orgs/set-payer-policy.ts';
import { listProviderSetups } from '../../orgs/view-providers.ts';
import { viewPayerPolicy } from '../../payer/portal/payer-policy.ts';
import { testConnection } from '../../payments/provider-events/test-connection.ts';
import { listAudit } from '../../reports/history/list-audit.ts';
import { connectionRef } from '../provider-aliases.ts';
import { registeredProvider } from '../registered-provider.ts';
import { inPerson, permitted, router } from '../trpc.ts';

const managing = permitted('settings.manage');

export const settingsRouter = router({
  checklist: managing.output(checklist).query(({ ctx }) => viewChecklist(ctx.app, ctx.caller)),
  retryPolicy: managing.output(retryPolicy).query(({ ctx }) => ctx.caller.org),
  setRetryPolicy: managing
    .input(retryPolicy)
    .mutation(({ ctx, input }) => setRetryPolicy(ctx.app, ctx.caller, input)),
  payerPolicy: managing.output(payerPolicyView).query(({ ctx }) => viewPayerPolicy(ctx.app, ctx.caller)),
  setPayerPolicy: managing
    .input(payerPolicy)
    .mutation(({ ctx, input }) => setPayerPolicy(ctx.app, ctx.caller, input)),
  setReceiptPolicy: managing
    .input(orgReceiptPolicy)
    .mutation(({ ctx, input }) => setReceiptSettings(ctx.app, ctx.caller, input)),
  legalDetails: managing.output(legalDetails).query(({ ctx }) => ctx.caller.org),
  setLegalDetails: managing
    .input(legalDetails)
    .mutation(({ ctx, input }) => setReceiptSettings(ctx.app, ctx.caller, input)),

  providers: managing.output(providerSetup.array()).query(({ ctx }) => listProviderSetups(ctx.app)),
  testConnection: managing
    .input(connectionRef)
    .output(connectionTest)
    .mutation(({ ctx, input }) => testConnection(ctx.app, ctx.caller, registeredProvider(ctx.app, input))),
  previewEmail: managing
    .input(emailKindRef)
    .output(emailPreview)
    .query(({ ctx, input }) => previewEmail(ctx.app, ctx.caller, input.kind)),
  sendTestEmail: inPerson('settings.manage')
    .input(emailKindRef)
    .mutation(({ ctx, input }) => sendTestEmail(ctx.app, ctx.caller, input.kind, ctx.member.user.email)),
});

export const auditRouter = router({
  list: permitted('audit.view')
    .input(auditFilter.prefault({}))
    .output(pageOf(auditRow))
    .query(({ ctx, input }) => listAudit(ctx.app, ctx.caller, input)),
});
