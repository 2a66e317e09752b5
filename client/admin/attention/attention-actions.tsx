import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Permission } from '../../../shared/access/permissions.ts';
import { ATTENTION, type AttentionKind } from '../../../shared/notifications/attention.ts';
import { SyncButton } from '../accounting/sync-progress.tsx';
import { useSession } from '../api/session.ts';
import { trpc } from '../api/trpc.ts';
import { useCan } from '../api/use-can.ts';
import { PATHS } from '../paths.ts';
import { ReplayButton } from '../settings/payments/replay-button.tsx';
import { notify, notifyFailure, notifying } from '../ui/notify.ts';
import { RowButton } from '../ui/tables/row-button.tsx';
import { AssignAction } from './assign-action.tsx';
import { LoweredTotalRemedy, PaymentRemedies, PlanRemedies, RefundAgain } from './money-remedies.tsx';
import type { Item } from './use-attention.ts';

interface Remedy {
  /** Absent where the remedy is several actions, each of which knows its own. */
  needs?: Permission;
  render: (item: Item) => ReactNode;
}

const CHECK_AGAIN: Remedy = { needs: 'payment_plans.edit', render: () => <CheckAgain /> };
const OPEN_PAYOUT: Remedy = {
  render: ({ subject }) => <GoTo to={PATHS.payout(subject)} label="Open payout" />,
};
const GIVE_BACK: Remedy = { render: (item) => <PaymentRemedies item={item} /> };
const COLLECT: Remedy = { render: ({ planId }) => planId && <PlanRemedies planId={planId} /> };

const REMEDIES: Record<AttentionKind, Remedy> = {
  books_breach: { needs: 'payment_plans.edit', render: () => <CheckBooks /> },
  gateway_problem: {
    needs: 'settings.manage',
    render: () => <GoTo to={PATHS.paymentSettings} label="Open Settings" />,
  },
  card_testing: { render: (item) => <OpenTested item={item} /> },
  dispute: {
    needs: 'payments.refund',
    render: () => <RespondToDispute />,
  },
  overpayment: {
    render: (item) =>
      item.subject === item.planId ? <LoweredTotalRemedy planId={item.subject} /> : GIVE_BACK.render(item),
  },
  unmatched_payment: {
    needs: 'payments.refund',
    render: ({ subject }) => <FindPayment id={subject} />,
  },
  unknown_payment: CHECK_AGAIN,
  unknown_refund: CHECK_AGAIN,
  failed_refund: { needs: 'payments.refund', render: (item) => <RefundAgain item={item} /> },
  refused_charge: COLLECT,
  unpaid_submission: {
    needs: 'payment_plans.create',
    render: ({ personId }) =>
      personId && <GoTo to={`${PATHS.newPlan}?personId=${personId}`} label="Set up a plan" />,
  },
  failed_payout: OPEN_PAYOUT,
  unmatched_payout: OPEN_PAYOUT,
  suspected_duplicate: GIVE_BACK,
  // A canceled plan takes neither a payment nor a write-off.
  erased_debt: { render: ({ planId }) => planId && <GoTo to={PATHS.plan(planId)} label="Open plan" /> },
  failed_plan: COLLECT,
  refused_switch: { render: ({ planId }) => planId && <GoTo to={PATHS.plan(planId)} label="Open plan" /> },
  awaiting_review: { render: () => <GoTo to={PATHS.review} label="Open the queue" /> },
  stalled_subscriptions: {
    needs: 'settings.manage',
    render: () => <GoTo to={PATHS.paymentSettings} label="Open Settings" />,
  },
  xero_stalled: {
    needs: 'settings.manage',
    render: () => <GoTo to={PATHS.accounting} label="Open Settings" />,
  },
  xero_refused: { render: () => <SyncButton label="Try again" isInRow /> },
  failed_webhook: { needs: 'settings.manage', render: ({ subject }) => <ReplayButton id={subject} /> },
  failing_endpoint: {
    needs: 'settings.manage',
    render: () => <GoTo to={PATHS.developers} label="Open Settings" />,
  },
  delayed_mail: { needs: 'payment_plans.edit', render: () => <SendNow /> },
  undelivered_mail: { needs: 'payment_plans.edit', render: ({ subject }) => <SendAgain id={subject} /> },
};

export function AttentionActions({ item }: { item: Item }): ReactNode {
  const can = useCan();
  const remedy = REMEDIES[item.kind];
  return (
    <Group gap="12px 6px">
      {(!remedy.needs || can(remedy.needs)) && remedy.render(item)}
      {can('payment_plans.edit') && (
        <>
          <AssignAction item={item} />
          {ATTENTION[item.kind].dismissible && <MarkAsDone id={item.id} />}
        </>
      )}
    </Group>
  );
}

function GoTo({ to, label }: { to: string; label: string }): ReactNode {
  return (
    <Button component={Link} to={to} variant="default" size="compact-xs" h={26} px={10} my={-3}>
      {label}
    </Button>
  );
}

function RespondToDispute(): ReactNode {
  return useSession().org.providers.map(
    ({ name, title, dashboard }) =>
      dashboard?.disputesUrl && <GoTo key={name} to={dashboard.disputesUrl} label={`Respond in ${title}`} />,
  );
}

/** An item does not say whose payment it is, so the id's prefix decides. Failing that, the first dashboard is offered. */
function FindPayment({ id }: { id: string }): ReactNode {
  const dashboards = useSession().org.providers.flatMap(({ title, dashboard }) =>
    dashboard ? [{ title, ...dashboard.payments }] : [],
  );
  const found = dashboards.find(({ idPrefix }) => id.startsWith(idPrefix)) ?? dashboards[0];
  return found && <GoTo to={found.url.replace('{id}', id)} label={`Find in ${found.title}`} />;
}

function CheckAgain(): ReactNode {
  const { mutate, isPending } = trpc.attention.recheck.useMutation(
    notifying('Checked again. Whatever is still listed has no answer yet.'),
  );
  return <RowButton label="Check again" isBusy={isPending} onClick={() => mutate()} />;
}

function CheckBooks(): ReactNode {
  const { mutate, isPending } = trpc.attention.recheckBooks.useMutation({
    onError: notifyFailure,
    onSuccess: ({ faults }) => notify(faults === 0 ? 'The books add up.' : 'The books still do not add up.'),
  });
  return <RowButton label="Check again" isBusy={isPending} onClick={() => mutate()} />;
}

function OpenTested({ item: { formId, planId } }: { item: Item }): ReactNode {
  const can = useCan();
  if (planId) return <GoTo to={PATHS.plan(planId)} label="Open plan" />;
  return formId && can('payment_plan_templates.manage') && <GoTo to={PATHS.form(formId)} label="Open form" />;
}

function SendNow(): ReactNode {
  const { mutate, isPending } = trpc.emails.sendNow.useMutation({
    onError: notifyFailure,
    onSuccess: ({ sent, waiting }) => notify(`${sent} sent, ${waiting || 'none'} still waiting.`),
  });
  return <RowButton label="Send now" isBusy={isPending} onClick={() => mutate()} />;
}

function SendAgain({ id }: { id: string }): ReactNode {
  const { mutate, isPending } = trpc.emails.resend.useMutation(notifying('The e-mail is being sent again.'));
  return <RowButton label="Send again" isBusy={isPending} onClick={() => mutate({ id })} />;
}

function MarkAsDone({ id }: { id: string }): ReactNode {
  const { mutate, isPending } = trpc.attention.dismiss.useMutation(notifying('Marked as done.'));
  return <RowButton label="Mark as done" isBusy={isPending} onClick={() => mutate({ id })} />;
}
