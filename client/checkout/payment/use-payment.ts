import { type RefObject, useRef, useState } from 'react';
import { problemOf } from '../../ui/public-api.ts';
import { type CardHandle, NOT_READY } from '../providers/embedded-fields.ts';
import type { HostedStepProps } from './hosted-step.tsx';
import { type Payment, seeThrough } from './see-through.ts';

export interface PaymentState {
  phase: 'idle' | 'working' | 'slow';
  /** While the payer is wanted at the provider's own page. */
  hostedPage?: HostedStepProps;
  alert: { kind: 'error' | 'changed'; message: string } | null;
}

interface Handlers<Completed> {
  onCompleted: (completed: Completed) => void | Promise<void>;
  /** The page is out of date. */
  onChanged: () => Promise<void>;
  onRefused?: (fields: Record<string, string>) => Promise<void>;
}

interface Request<Completed> {
  /** Null when no card is needed. */
  billing: { name: string; email: string } | 'unknown' | null;
  payment: (token: string | null, directDebit?: boolean) => Payment<Completed>;
}

interface UsePayment<Completed> {
  state: PaymentState;
  cardRef: RefObject<CardHandle | null>;
  pay: (request: Request<Completed>) => Promise<void>;
}

const CHANGED =
  'The amount or the schedule has changed since you opened this page. Nothing was charged. Check it, then continue.';

/** From pressing the button to an outcome, for a form and for a pay link alike. */
export function usePayment<Completed extends { status: 'completed' }>(
  handlers: Handlers<Completed>,
): UsePayment<Completed> {
  const [state, setState] = useState<PaymentState>({ phase: 'idle', alert: null });
  const cardRef = useRef<CardHandle>(null);
  const isBusy = useRef(false);

  async function attempt({ billing, payment }: Request<Completed>): Promise<PaymentState['alert']> {
    const card =
      billing &&
      ((await cardRef.current?.tokenize(billing === 'unknown' ? undefined : billing)) ?? {
        error: NOT_READY,
      });
    if (card && 'error' in card) return { kind: 'error', message: card.error };

    const result = await seeThrough(
      payment(card?.token ?? null, card?.directDebit),
      () => setState({ phase: 'slow', alert: null }),
      (hostedPage) => setState({ phase: 'working', alert: null, hostedPage }),
    );
    if (result.status === 'declined') return { kind: 'error', message: result.message };
    if (result.status === 'changed') {
      await handlers.onChanged();
      return { kind: 'changed', message: CHANGED };
    }
    await handlers.onCompleted(result);
    return null;
  }

  async function pay(request: Request<Completed>): Promise<void> {
    if (isBusy.current) return;
    isBusy.current = true;
    setState({ phase: 'working', alert: null });
    const alert = await attempt(request).catch(async (error: unknown) => {
      const { message, fields } = problemOf(error);
      await handlers.onRefused?.(fields);
      return { kind: 'error' as const, message };
    });
    isBusy.current = false;
    setState({ phase: 'idle', alert });
  }

  return { state, cardRef, pay };
}
