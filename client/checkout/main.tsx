import { type ReactNode, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { ArrivalContext } from '../ui/arrival.ts';
import { joinHost } from './embed/join-host.ts';
import { FormPage } from './form/form-page.tsx';
import { LinkPage } from './link/link-page.tsx';
import { ReturnPage } from './payment/return-page.tsx';
import { ProposalPage } from './proposal/proposal-page.tsx';

// A few addresses and no moves between them: a router would only add weight.
function pageAt(path: string): ReactNode {
  const [, section, first = '', second = ''] = path.split('/');
  if (section === 'pay' && first === 'return') return <ReturnPage />;
  if (section === 'pay') return <LinkPage token={first} />;
  if (section === 'accept') return <ProposalPage token={first} />;
  return <FormPage slugs={{ orgSlug: first, formSlug: second }} />;
}

const root = document.getElementById('root');
if (root) {
  const page = <StrictMode>{pageAt(location.pathname)}</StrictMode>;
  const isFramed = parent !== window;
  createRoot(root).render(isFramed ? <ArrivalContext value={joinHost(root)}>{page}</ArrivalContext> : page);
}
