import { type ReactNode, useId, useState } from 'react';
import type { PortalMethod } from '../../shared/payer/portal-schemas.ts';
import { PayButton } from '../checkout/payment/pay-button.tsx';
import { useAction } from '../checkout/payment/use-action.ts';
import { api } from '../ui/public-api.ts';
import { ADD_METHOD, type VisitProps } from './visit.ts';

export function Methods(visit: VisitProps): ReactNode {
  const { methods, gateway } = visit.view;
  const titleId = useId();
  return (
    <section className="pl-stack pl-section" aria-labelledby={titleId}>
      <h2 id={titleId}>Payment methods</h2>
      {methods.length === 0 ? (
        <p className="pl-help">None is saved.</p>
      ) : (
        <ul className="pl-rows">
          {methods.map((method) => (
            <MethodRow key={method.id} {...visit} method={method} />
          ))}
        </ul>
      )}
      {gateway && (
        <a className="pl-link" href={ADD_METHOD}>
          Add a card
        </a>
      )}
    </section>
  );
}

function MethodRow({ token, finish, method }: VisitProps & { method: PortalMethod }): ReactNode {
  const { id, description, expMonth, expYear, neededBy } = method;
  const [isAsking, setAsking] = useState(false);
  const { state, run } = useAction();
  const remove = (): void =>
    run(() =>
      api.portal.removeMethod
        .mutate({ token, methodId: id })
        .then(() => finish(`Your ${description} is removed.`)),
    );
  const users = new Intl.ListFormat('en').format(neededBy.map((name) => `“${name}”`));

  return (
    <li>
      <span>
        {description}
        {expMonth && (
          <small>
            Expires {expMonth}/{expYear}
          </small>
        )}
        {users && (
          <small>It pays {users}, so it cannot be removed until that has ended or has another method.</small>
        )}
      </span>
      {!users && (
        <button
          type="button"
          className="pl-link"
          aria-expanded={isAsking}
          aria-label={isAsking ? `Keep ${description}` : `Remove ${description}`}
          onClick={() => setAsking(!isAsking)}
        >
          {isAsking ? 'Keep' : 'Remove'}
        </button>
      )}
      {isAsking && !users && (
        <form className="pl-stack" action={remove}>
          <PayButton label="Yes, remove it" state={state} />
        </form>
      )}
    </li>
  );
}
