import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { filterToParams } from '../../../shared/platform/filter-params.ts';
import { LIST_PERMISSIONS } from '../../../shared/reports/lists.ts';
import type { Figure } from '../../../shared/reports/report-schemas.ts';
import { useSession } from '../api/session.ts';
import { useCan } from '../api/use-can.ts';
import { PATHS } from '../paths.ts';
import { countOf } from '../ui/count-of.ts';
import { Money } from '../ui/money.tsx';
import classes from './figures.module.css';
import { useReport } from './report-context.ts';

const NOUNS = {
  plans: 'plan',
  installments: 'installment',
  contributions: 'contribution',
  submissions: 'submission',
};

/** Leads to the rows behind a figure, if it has any and the role may see them. */
export function FigureLink({ figure, children }: { figure: Figure; children: ReactNode }): ReactNode {
  const { list, filter, count } = figure;
  if (!useCan()(LIST_PERMISSIONS[list]) || count === 0) return children;
  return (
    <Link to={`${PATHS[list]}?${filterToParams(filter).toString()}`} className={classes.link}>
      {children}
    </Link>
  );
}

export function FigureAmount({ figure }: { figure: Figure }): ReactNode {
  return <Money cents={figure.amountCents} currency={useReport().currency} />;
}

export function FigureCount({ figure, noun }: { figure: Figure; noun?: string }): ReactNode {
  const { list, filter } = figure;
  const isGift =
    list === 'plans' ? filter.kind === 'recurring' : list === 'installments' && filter.purpose === 'gift';
  return countOf(figure.count, noun ?? (isGift ? 'gift' : NOUNS[list]), useSession().org.locale);
}

export function LinkedAmount({ figure }: { figure: Figure }): ReactNode {
  return (
    <FigureLink figure={figure}>
      <FigureAmount figure={figure} />
    </FigureLink>
  );
}
