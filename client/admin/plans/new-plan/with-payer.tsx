import type { ReactNode } from 'react';
import { z } from 'zod';
import { id } from '../../../../shared/platform/value-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { useUrlFilter } from '../../ui/lists/use-url-filter.ts';
import { QueryState } from '../../ui/query-state.tsx';
import type { TypedPlan } from './typed-plan.ts';

const address = z.object({ personId: id.optional() });

interface WithPayerProps {
  children: (payer: TypedPlan['payer']) => ReactNode;
}

/** Starts a form with the details of the person in the address, if there is one. */
export function WithPayer({ children }: WithPayerProps): ReactNode {
  const can = useCan();
  const { personId } = useUrlFilter(address).filter;
  if (!personId || !can('people.view')) return children({ name: '', email: '', phone: '' });
  return (
    <WithPerson key={personId} personId={personId}>
      {children}
    </WithPerson>
  );
}

function WithPerson({ personId, children }: WithPayerProps & { personId: string }): ReactNode {
  return (
    <QueryState query={trpc.people.get.useQuery({ id: personId })}>
      {({ name, email, phone }) => children({ name, email: email ?? '', phone: phone ?? '' })}
    </QueryState>
  );
}
