import type { ReactNode } from 'react';
import { PATHS } from '../../paths.ts';
import { Page } from '../../ui/pages/page.tsx';
import { WithPayer } from '../new-plan/with-payer.tsx';
import { NewGiftForm } from './new-gift-form.tsx';

export function NewGiftPage(): ReactNode {
  return (
    <Page title="New gift" parent={{ label: 'Payment plans', to: PATHS.plans }}>
      <WithPayer>{(payer) => <NewGiftForm payer={payer} />}</WithPayer>
    </Page>
  );
}
