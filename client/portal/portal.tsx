import { type ReactNode, useCallback, useState } from 'react';
import { PAYER_CHANGES } from '../../shared/payer/payer-changes.ts';
import { NotLoaded } from '../ui/not-loaded.tsx';
import { api } from '../ui/public-api.ts';
import { PublicPage } from '../ui/public-page.tsx';
import { useLiveEvents } from '../ui/use-live-events.ts';
import { useLoaded } from '../ui/use-loaded.ts';
import { AddMethod } from './add-method.tsx';
import { AskForLink } from './ask-for-link.tsx';
import { ChangePage } from './change-page.tsx';
import { GiftAidPage } from './gift-aid.tsx';
import { DeclarePage } from './gift-aid-forms.tsx';
import { Home } from './home.tsx';
import { PayPage } from './pay-page.tsx';
import { ADD_METHOD, DECLARE, GIFT_AID, HOME, useHash, type VisitProps } from './visit.ts';

import './portal.css';

export function Portal({ orgSlug, token }: { orgSlug: string; token: string }): ReactNode {
  const {
    data: view,
    problem,
    reload,
  } = useLoaded(useCallback(() => api.portal.get.query({ token }), [token]));
  const hash = useHash();
  useLiveEvents({ portalToken: token, refresh: reload, isBusy: () => hash !== '' });
  const [message, setMessage] = useState<string | null>(null);
  const [shownHash, setShownHash] = useState(hash);
  if (hash !== shownHash) {
    setShownHash(hash);
    if (hash) setMessage(null);
  }
  if (problem?.isExpired) return <AskForLink orgSlug={orgSlug} hasExpired />;
  if (!view) return <NotLoaded problem={problem} onRetry={reload} />;

  async function finish(outcome: string): Promise<void> {
    await reload();
    setMessage(outcome);
    location.replace(HOME);
  }

  const visit = { token, view, finish };
  const page = taskPage(hash, visit);
  return (
    <PublicPage org={view.org}>
      {page && (
        <a className="pl-back" href={HOME}>
          Back to your payments
        </a>
      )}
      {page ?? <Home {...visit} message={message} />}
    </PublicPage>
  );
}

function taskPage(hash: string, visit: VisitProps): ReactNode {
  if (hash === ADD_METHOD) return <AddMethod {...visit} />;
  const { giftAid } = visit.view;
  if (giftAid && hash === GIFT_AID) return <GiftAidPage {...visit} giftAid={giftAid} />;
  if (giftAid && hash === DECLARE) return <DeclarePage {...visit} charityName={giftAid.charityName} />;
  const [task, planId] = hash.slice(1).split('/');
  const plan = visit.view.plans.find(({ id }) => id === planId);
  const type = PAYER_CHANGES.find((each) => each === task);
  if (plan && type) return <ChangePage key={hash} {...visit} plan={plan} type={type} />;
  if (plan?.mirror && task === 'card') return <AddMethod key={hash} {...visit} plan={plan} />;
  if (plan?.payToken && (task === 'pay' || task === 'method'))
    return <PayPage key={hash} {...visit} plan={plan} payToken={plan.payToken} task={task} />;
  return null;
}
