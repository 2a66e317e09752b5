import type { ComponentType, ReactNode } from 'react';
import { useParams } from 'react-router';
import { byId } from '../../../../shared/platform/value-schemas.ts';
import { NotFoundPage } from './not-found-page.tsx';

/** Hands a page the id in its address. A mangled id is a missing page, not a question for the server. */
export function RecordRoute({ page: Page }: { page: ComponentType<{ id: string }> }): ReactNode {
  const id = byId.safeParse(useParams()).data?.id;
  return id ? <Page key={id} id={id} /> : <NotFoundPage />;
}
