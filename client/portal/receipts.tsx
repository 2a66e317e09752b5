import { type ReactNode, useId, useState } from 'react';
import { formatDate } from '../../shared/platform/format-date.ts';
import { formatMoney } from '../../shared/platform/money.ts';
import { ReceiptChoice } from './receipt-choice.tsx';
import type { VisitProps } from './visit.ts';

const FIRST_FEW = 6;

export function Receipts(visit: VisitProps): ReactNode {
  const { contributions, org } = visit.view;
  const titleId = useId();
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? contributions : contributions.slice(0, FIRST_FEW);
  return (
    <section className="pl-stack pl-section" aria-labelledby={titleId}>
      <h2 id={titleId}>Receipts</h2>
      {shown.length === 0 ? (
        <p className="pl-help">Each payment appears here, with its receipt.</p>
      ) : (
        <ul className="pl-rows">
          {shown.map(({ id, description, receivedOn, amountCents, currency, receiptNumber }) => (
            <li key={id}>
              <span>
                {description}
                <small>{formatDate(receivedOn, org.locale)}</small>
              </span>
              <span>
                {formatMoney(amountCents, currency, org.locale)}
                {receiptNumber !== null && (
                  <a
                    className="pl-link"
                    href={`${location.pathname}/receipts/${id}.pdf`}
                    aria-label={`PDF of receipt ${receiptNumber}`}
                  >
                    PDF
                  </a>
                )}
              </span>
            </li>
          ))}
        </ul>
      )}
      {shown.length < contributions.length && (
        <button type="button" className="pl-button pl-quiet" onClick={() => setShowsAll(true)}>
          Show all {contributions.length}
        </button>
      )}
      <ReceiptChoice {...visit} />
    </section>
  );
}
