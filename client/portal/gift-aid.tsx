import { type ReactNode, useId, useState } from 'react';
import { formatDate } from '../../shared/platform/format-date.ts';
import { awaitsVerifying, describeCover, donorName, homeAddress } from '../../shared/tax/gift-aid.ts';
import { PayButton } from '../checkout/payment/pay-button.tsx';
import { useAction } from '../checkout/payment/use-action.ts';
import { Facts } from '../ui/facts.tsx';
import { Outcome } from '../ui/outcome.tsx';
import { api } from '../ui/public-api.ts';
import { AddressForm } from './gift-aid-forms.tsx';
import { DECLARE, GIFT_AID, type View, type VisitProps } from './visit.ts';

type GiftAid = NonNullable<View['giftAid']>;
type OwnDeclarationView = GiftAid['declarations'][number];
type GiftAidProps = VisitProps & { giftAid: GiftAid };

function inForce({ declarations }: GiftAid, today: string): OwnDeclarationView[] {
  return declarations.filter(({ canceledFrom }) => !canceledFrom || canceledFrom > today);
}

function standingOf(giftAid: GiftAid, today: string): string {
  const current = inForce(giftAid, today);
  if (current.some(({ coversFrom, isVerified }) => coversFrom && isVerified))
    return `${giftAid.charityName} claims Gift Aid on your gifts.`;
  if (current.some(awaitsVerifying)) return 'Confirm your declaration, so that it covers all your gifts.';
  if (current.length > 0) return 'You have added Gift Aid to some of your gifts.';
  return `If you pay UK tax, ${giftAid.charityName} can claim 25p from HMRC for each £1 that you give.`;
}

export function GiftAidSummary({ giftAid, view }: GiftAidProps): ReactNode {
  const titleId = useId();
  const isDeclared = giftAid.declarations.length > 0;
  return (
    <section className="pl-stack pl-section" aria-labelledby={titleId}>
      <h2 id={titleId}>Gift Aid</h2>
      <p>{standingOf(giftAid, view.today)}</p>
      <a className="pl-link" href={isDeclared ? GIFT_AID : DECLARE}>
        {isDeclared ? 'See or change your Gift Aid' : 'Make a declaration'}
      </a>
    </section>
  );
}

export function GiftAidPage(props: GiftAidProps): ReactNode {
  const { giftAid, view } = props;
  return (
    <>
      <Outcome title="Your Gift Aid">
        <p>{standingOf(giftAid, view.today)}</p>
      </Outcome>
      {giftAid.declarations.map((declaration) => (
        <DeclarationCard key={declaration.id} {...props} declaration={declaration} />
      ))}
      <a className="pl-link" href={DECLARE}>
        Make a new declaration
      </a>
      {inForce(giftAid, view.today).length > 0 && <CancelGiftAid {...props} />}
    </>
  );
}

function DeclarationCard({
  declaration,
  ...visit
}: VisitProps & { declaration: OwnDeclarationView }): ReactNode {
  const { token, view, finish } = visit;
  const [isEditing, setEditing] = useState(false);
  const { state, run } = useAction();
  const date = (day: string): string => formatDate(day, view.org.locale);
  const verify = (): void =>
    run(() =>
      api.ownGiftAid.verify
        .mutate({ token, id: declaration.id })
        .then(() => finish('Your Gift Aid declaration is confirmed.')),
    );
  return (
    <div className="pl-stack pl-section">
      <h2>Declared on {date(declaration.declaredOn)}</h2>
      <Facts
        facts={{
          Name: donorName(declaration),
          'Home address': homeAddress(declaration),
          Covers: describeCover(declaration, date),
        }}
      />
      <p className="pl-declaration">{declaration.wording}</p>
      {awaitsVerifying(declaration) && !isEditing && (
        <form className="pl-stack" action={verify}>
          <PayButton label="This is my declaration" state={state} />
        </form>
      )}
      {isEditing ? (
        <AddressForm {...visit} declaration={declaration} />
      ) : (
        <p>
          <button type="button" className="pl-link" onClick={() => setEditing(true)}>
            Correct the address
          </button>
        </p>
      )}
    </div>
  );
}

function CancelGiftAid({ token, finish }: VisitProps): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const { state, run } = useAction();
  const cancel = (): void =>
    run(() => api.ownGiftAid.cancel.mutate({ token }).then(() => finish('Your Gift Aid is canceled.')));
  return (
    <form className="pl-stack" action={cancel}>
      <p>
        <button
          type="button"
          className="pl-link"
          aria-expanded={isAsking}
          onClick={() => setAsking(!isAsking)}
        >
          {isAsking ? 'Keep Gift Aid' : 'Cancel Gift Aid'}
        </button>
      </p>
      {isAsking && (
        <>
          <p>
            This ends all your declarations. Nothing that you give from today on is claimed. Your gifts
            themselves carry on.
          </p>
          <PayButton label="Yes, cancel Gift Aid" state={state} />
        </>
      )}
    </form>
  );
}
