import { type ReactNode, useId } from 'react';
import { formatDate } from '../../shared/platform/format-date.ts';
import type { View } from './visit.ts';

export function Statements({ view: { statementYears, today, org } }: { view: View }): ReactNode {
  const titleId = useId();
  if (statementYears.length === 0) return null;
  return (
    <section className="pl-stack pl-section" aria-labelledby={titleId}>
      <h2 id={titleId}>Annual statements</h2>
      <ul className="pl-rows">
        {statementYears.map(({ startsOn, endsOn, label }) => (
          <li key={startsOn}>
            <span>
              {label}
              <small>
                {formatDate(startsOn, org.locale)} to{' '}
                {today > endsOn ? formatDate(endsOn, org.locale) : 'today'}
              </small>
            </span>
            <span>
              <a
                className="pl-link"
                href={`${location.pathname}/statements/${startsOn}.pdf`}
                aria-label={`PDF of your statement for ${label}`}
              >
                PDF
              </a>
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}
