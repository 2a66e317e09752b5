import type { ReactNode } from 'react';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { countOf } from '../../ui/count-of.ts';
import { Notice } from '../../ui/notice.tsx';
import { TextLink } from '../../ui/text-link.tsx';

export function StatementsDueNotice(): ReactNode {
  const { locale } = useSession().org;
  const due = trpc.statements.due.useQuery(undefined, { enabled: useCan()('payment_plans.view') }).data;
  if (!due?.donors) return null;
  return (
    <Notice tone="warning">
      Statements for {due.year.label} are due: {countOf(due.donors, 'donor gets', locale, 'donors get')} one
      in place of receipts.{' '}
      <TextLink to={`${PATHS.report('statements')}?year=${due.year.startsOn}`}>Send statements</TextLink>
    </Notice>
  );
}
