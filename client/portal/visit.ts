import { useSyncExternalStore } from 'react';
import type { PayerChangeType } from '../../shared/payer/payer-changes.ts';
import { api } from '../ui/public-api.ts';

export type View = Awaited<ReturnType<typeof api.portal.get.query>>;
export type OwnPlan = View['plans'][number];

/** What each of the portal's pages is given. */
export interface VisitProps {
  token: string;
  view: View;
  /** Goes back to the first page, which is read afresh and shows this. */
  finish: (message: string) => Promise<void>;
}

export type Task = 'pay' | 'method' | 'card' | PayerChangeType;

// The page is named after the #, so that the back button works and the address keeps its token.
export const HOME = '#';
export const ADD_METHOD = '#add-method';
export const GIFT_AID = '#gift-aid';
export const DECLARE = '#gift-aid/declare';

export function taskLink({ id }: OwnPlan, task: Task): string {
  return `#${task}/${id}`;
}

function onHashChange(notify: () => void): () => void {
  addEventListener('hashchange', notify);
  return () => removeEventListener('hashchange', notify);
}

export function useHash(): string {
  return useSyncExternalStore(onHashChange, () => location.hash);
}
