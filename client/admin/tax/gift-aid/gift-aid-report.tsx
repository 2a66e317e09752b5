import type { ReactNode } from 'react';
import { useCan } from '../../api/use-can.ts';
import { Notice } from '../../ui/notice.tsx';
import { ClaimsSection } from './claims-section.tsx';
import { NextClaim } from './next-claim.tsx';
import { useGiftAid } from './use-gift-aid.ts';

export function GiftAidReport(): ReactNode {
  const can = useCan();
  if (!useGiftAid())
    return <Notice tone="info">Gift Aid is off. A UK charity can turn it on in Settings.</Notice>;
  return (
    <>
      {can('people.view') && <NextClaim />}
      <ClaimsSection />
    </>
  );
}
