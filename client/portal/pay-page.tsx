import { type ReactNode, useState } from 'react';
import type { LinkChoice, LinkRequest, LinkView } from '../../shared/payer/checkout-schemas.ts';
import { formatMoney } from '../../shared/platform/money.ts';
import { parseAmount } from '../../shared/platform/parse-amount.ts';
import { ChoicePayment, type LinkPaid } from '../checkout/link/choice-payment.tsx';
import { cardOfChoice } from '../checkout/link/link-payment.tsx';
import { TextField } from '../ui/field.tsx';
import { OptionCards } from '../ui/option-cards.tsx';
import { Outcome } from '../ui/outcome.tsx';
import { api } from '../ui/public-api.ts';
import { useAnswer } from '../ui/use-answer.ts';
import type { OwnPlan, VisitProps } from './visit.ts';

const openLink = (request: LinkRequest): Promise<LinkView> => api.payLink.get.query(request);

/** Pays what is due, more, or everything; or only gives the plan another method. */
export function PayPage({
  view,
  finish,
  plan,
  payToken,
  task,
}: VisitProps & { plan: OwnPlan; payToken: string; task: 'pay' | 'method' }): ReactNode {
  // The portal gives out a new token whenever it is read, and a payment under way must keep to one.
  const [token] = useState(payToken);
  const [wanted, setWanted] = useState<string | null>(null);
  const [amount, setAmount] = useState('');
  const [reloads, setReloads] = useState(0);
  const read = wanted === 'extra' && amount ? parseAmount(amount, plan.currency, navigator.language) : null;
  const extraCents = read && 'amountCents' in read ? read.amountCents : undefined;
  const { data: link, isCurrent, problem } = useAnswer(openLink, { token, extraCents }, reloads);
  const reload = (): Promise<void> => {
    setReloads((count) => count + 1);
    return Promise.resolve();
  };

  const heading = (
    <Outcome
      title={
        task === 'pay'
          ? 'Make a payment'
          : plan.needsAuthorization
            ? 'Review and authorize'
            : plan.mirror
              ? 'Pay another way'
              : 'Change payment method'
      }
    >
      <p>{plan.name}</p>
    </Outcome>
  );
  if (link?.state !== 'open') {
    const trouble = problem?.message ?? (link && 'This page has been open too long. Reload it.');
    return (
      <>
        {heading}
        <p className={trouble ? 'pl-notice pl-danger' : 'pl-waiting'} role="status">
          {trouble ?? 'Loading…'}
        </p>
      </>
    );
  }

  const payoff = link.choices.find(({ kind }) => kind === 'payoff');
  // Where all that is left is due, paying it off is the same choice twice.
  const isRepeat = (each: LinkChoice): boolean =>
    each === payoff &&
    link.choices.some(
      (other) => other !== each && other.kind !== 'extra' && other.amountCents === each.amountCents,
    );
  const offered = link.choices.filter(
    (each) => (task === 'method') === (each.kind === 'method') && each.kind !== 'extra' && !isRepeat(each),
  );
  const cards = [
    ...offered.map((each) => cardOfChoice(each, link)),
    ...(task === 'pay' && payoff && plan.kind === 'installments'
      ? [{ value: 'extra', title: 'Another amount', detail: 'It covers your next payments, in order.' }]
      : []),
  ];
  const kind = (cards.find(({ value }) => value === wanted) ?? cards[0])?.value ?? null;
  const choice = link.choices.find((each) => each.kind === kind);

  function onPaid({ paidCents, pendingDebit }: LinkPaid): Promise<void> {
    const paid = formatMoney(paidCents, plan.currency, view.org.locale);
    if (pendingDebit?.verificationUrl)
      return finish('One more step: we are e-mailing you a link to verify your bank account.');
    if (plan.mirror) return finish('Your gift is being switched. We will confirm it by e-mail.');
    if (pendingDebit?.isDirectDebit)
      return finish(`Your Direct Debit payment of ${paid} is on its way. It takes about a week.`);
    if (pendingDebit)
      return finish(`Your bank payment of ${paid} is on its way. It takes about four business days.`);
    return finish(paidCents > 0 ? `Thank you. We have received ${paid}.` : 'Your payment method is set.');
  }

  return (
    <>
      {heading}
      {cards.length === 0 && (
        <p className="pl-notice">
          {link.isProcessing || link.pendingDebit
            ? 'A payment is on its way. We will e-mail you how it went.'
            : 'There is nothing to pay now.'}
        </p>
      )}
      {cards.length > 1 && (
        <OptionCards
          label="How much would you like to pay?"
          options={cards}
          value={kind}
          onChange={setWanted}
        />
      )}
      {kind === 'extra' && (
        <TextField
          label="Amount"
          value={amount}
          onChange={setAmount}
          input={{ inputMode: 'decimal', autoComplete: 'off', maxLength: 20 }}
          error={read && 'error' in read ? read.error : (link.extraProblem ?? undefined)}
        />
      )}
      {plan.mirror && (
        <p className="pl-notice">Your present subscription is ended first, so no gift is collected twice.</p>
      )}
      {task === 'method' && !plan.mirror && plan.overdueCents > 0 && (
        <p className="pl-notice">
          Once this method is saved, the oldest payment that is due is charged to it.
        </p>
      )}
      {choice && (
        <ChoicePayment
          token={token}
          view={link}
          choice={choice}
          isStale={!isCurrent}
          isSwitch={plan.mirror !== null}
          reload={reload}
          onPaid={onPaid}
        />
      )}
    </>
  );
}
