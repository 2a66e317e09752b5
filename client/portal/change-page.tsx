import { type ReactNode, type SubmitEvent, useState } from 'react';
import { v4 } from 'uuid';
import type { PayerChangeType } from '../../shared/payer/payer-changes.ts';
import type { OwnChange, OwnChangePreview } from '../../shared/payer/portal-schemas.ts';
import { describeRhythm } from '../../shared/plans/frequency.ts';
import { formatsOf } from '../../shared/platform/formats.ts';
import { PayButton } from '../checkout/payment/pay-button.tsx';
import { useAction } from '../checkout/payment/use-action.ts';
import { Tick } from '../ui/field.tsx';
import { Outcome } from '../ui/outcome.tsx';
import { api, problemOf } from '../ui/public-api.ts';
import { linesOf, ScheduleTable } from '../ui/schedule-table.tsx';
import { useAnswer } from '../ui/use-answer.ts';
import { ChangeFields, readChange, type Typed } from './change-fields.tsx';
import { changeLabel } from './change-wording.ts';
import type { OwnPlan, VisitProps } from './visit.ts';

const preview = (request: OwnChange): Promise<OwnChangePreview> => api.portal.preview.query(request);

export function ChangePage({
  token,
  view,
  finish,
  plan,
  type,
}: VisitProps & { plan: OwnPlan; type: PayerChangeType }): ReactNode {
  const [typed, setTyped] = useState<Typed>({ amount: '', isDated: false, date: null, reason: '' });
  const [consent, setConsent] = useState<string | null>(null);
  const [isChecked, setChecked] = useState(false);
  const [refusals, setRefusals] = useState(0);
  const [requestKey] = useState(() => v4());
  const { state, run } = useAction();
  const { change, problem: unreadable } = readChange(type, typed, plan);
  const request = change && { token, planId: plan.id, change };
  const { data, isCurrent, problem } = useAnswer(preview, request, refusals);
  const shown = request && !problem ? data : null;
  const fieldError = unreadable ?? Object.values(problem?.fields ?? {})[0];
  const formats = formatsOf(view.org.locale, plan.currency);
  const isAccepted = consent === shown?.previewId;

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    setChecked(true);
    if (!request || !shown || !isCurrent || (shown.authorizationText && !isAccepted)) return;
    const confirmed = {
      ...request,
      previewId: shown.previewId,
      requestKey,
      reason: typed.reason,
      authorizationAccepted: isAccepted,
    };
    run(() =>
      api.portal.change.mutate(confirmed).then(
        ({ message }) => finish(`${message} We are e-mailing you a confirmation.`),
        (error: unknown) => {
          // The plan may have moved on. Where no answer came, the same request is safe to send again as it is.
          if (problemOf(error).isRefusal) setRefusals((count) => count + 1);
          throw error;
        },
      ),
    );
  }

  const label = changeLabel(type, plan.kind);
  return (
    <>
      <Outcome title={label}>
        <p>
          {plan.name}
          {plan.repeats && `: ${formats.money(plan.installmentAmountCents)} ${describeRhythm(plan.repeats)}`}
        </p>
      </Outcome>
      <form className="pl-stack" noValidate onSubmit={submit}>
        <ChangeFields
          type={type}
          plan={plan}
          today={view.today}
          typed={typed}
          error={fieldError}
          onChange={(changes) => setTyped({ ...typed, ...changes })}
        />
        {problem && !fieldError && (
          <p className="pl-notice pl-danger" role="alert">
            {problem.message}
          </p>
        )}
        <div className="pl-stack" aria-live="polite">
          {shown && <p className="pl-effects">{shown.effects.join(' ')}</p>}
        </div>
        {shown && shown.schedule.length > 0 && (
          <ScheduleTable
            caption="Your schedule afterwards"
            lines={linesOf(shown.schedule, formats, plan.kind)}
          />
        )}
        {shown?.authorizationText && (
          <Tick
            type="checkbox"
            label={shown.authorizationText}
            checked={isAccepted}
            error={isChecked && !isAccepted ? 'Accept the authorization to make this change.' : undefined}
            onChange={({ target }) => setConsent(target.checked ? shown.previewId : null)}
          />
        )}
        <PayButton label={label} state={state} isBlocked={!isCurrent} />
      </form>
    </>
  );
}
