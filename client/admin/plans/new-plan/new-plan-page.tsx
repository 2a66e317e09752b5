import type { ReactNode } from 'react';
import { PATHS } from '../../paths.ts';
import { Page } from '../../ui/pages/page.tsx';
import { NewPlanForm } from './new-plan-form.tsx';
import { WithPayer } from './with-payer.tsx';

export function NewPlanPage(): ReactNode {
  return (
    <Page title="New payment plan" parent={{ label: 'Payment plans', to: PATHS.plans }}>
      <WithPayer>{(payer) => <NewPlanForm payer={payer} />}</WithPayer>
    </Page>
  );
}
