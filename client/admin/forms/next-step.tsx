import { Button } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useSession } from '../api/session.ts';
import { type Outputs, trpc } from '../api/trpc.ts';
import { PATHS } from '../paths.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { QueryState } from '../ui/query-state.tsx';

const STEPS = {
  connect: {
    advice: 'First connect Stripe, so that your forms can take payments.',
    label: 'Connect Stripe',
    to: PATHS.stripeSettings,
  },
  create: { advice: 'Create a form for payers to fill in.', label: 'Create a form', to: PATHS.newForm },
  publish: { advice: 'Publish a form, so that payers can open it.', label: 'Go to forms', to: PATHS.forms },
  share: { advice: 'Share the link to one of your forms.', label: 'Go to forms', to: PATHS.forms },
};

function stepFor(hasStripe: boolean, forms: Outputs['forms']['list']): keyof typeof STEPS {
  if (!hasStripe) return 'connect';
  if (forms.length === 0) return 'create';
  return forms.some(({ status }) => status === 'published') ? 'share' : 'publish';
}

/** An empty list that leads to whatever the organization must do next to fill it. */
export function NextStep({
  icon,
  title,
  children,
}: {
  icon: Icon;
  title: string;
  children: string;
}): ReactNode {
  const { org } = useSession();
  return (
    <QueryState query={trpc.forms.list.useQuery()}>
      {(forms) => {
        const { advice, label, to } = STEPS[stepFor(org.stripe !== null, forms)];
        const action = (
          <Button component={Link} to={to}>
            {label}
          </Button>
        );
        return (
          <EmptyState icon={icon} title={title} action={action}>
            {children} {advice}
          </EmptyState>
        );
      }}
    </QueryState>
  );
}
