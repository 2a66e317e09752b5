import type { ReactNode } from 'react';
import { z } from 'zod';
import { id } from '../../../shared/schemas/values.ts';
import { trpc } from '../api/trpc.ts';
import { useCan } from '../api/use-can.ts';
import { PATHS } from '../paths.ts';
import { Page } from '../ui/page.tsx';
import { QueryState } from '../ui/query-state.tsx';
import { useUrlFilter } from '../ui/use-url-filter.ts';
import { NewPlanForm } from './new-plan-form.tsx';

const address = z.object({ personId: id.optional() });

export function NewPlanPage(): ReactNode {
  return (
    <Page title="New payment plan" parent={{ label: 'Payment plans', to: PATHS.plans }}>
      <PrefilledForm />
    </Page>
  );
}

function PrefilledForm(): ReactNode {
  const can = useCan();
  const { personId } = useUrlFilter(address).filter;
  return personId && can('people.view') ? (
    <FormForPerson key={personId} personId={personId} />
  ) : (
    <NewPlanForm payer={{ name: '', email: '', phone: '' }} />
  );
}

function FormForPerson({ personId }: { personId: string }): ReactNode {
  return (
    <QueryState query={trpc.people.get.useQuery({ id: personId })}>
      {({ name, email, phone }) => <NewPlanForm payer={{ name, email: email ?? '', phone: phone ?? '' }} />}
    </QueryState>
  );
}
