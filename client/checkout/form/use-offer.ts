import { useCallback } from 'react';
import { NO_CHOICES } from '../../../shared/forms/order.ts';
import type { FormSlugs, Offer, PublicForm, QuoteRequest } from '../../../shared/payer/checkout-schemas.ts';
import { api } from '../../ui/public-api.ts';
import { type Answer, useAnswer } from '../../ui/use-answer.ts';
import { emailProofOf, type Entry, openingOffer } from './entry.ts';

/** Asks the server again whenever the order, the proof or the form changes, since only it works out prices. */
export function useOffer(slugs: FormSlugs, form: PublicForm, entry: Entry): Answer<Offer> {
  const opening = openingOffer(form);
  const question = { choices: entry.choices, emailProof: emailProofOf(entry) };
  const needsAsking =
    opening !== null && JSON.stringify(question) !== JSON.stringify({ choices: NO_CHOICES });
  const ask = useCallback(
    (asked: Pick<QuoteRequest, 'choices' | 'emailProof'>) => api.checkout.quote.query({ ...slugs, ...asked }),
    [slugs],
  );
  const answer = useAnswer(ask, needsAsking ? question : null, form);
  return needsAsking
    ? { ...answer, data: answer.data ?? opening }
    : { data: opening, isCurrent: true, problem: null };
}
