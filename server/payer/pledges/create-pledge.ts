import { v5 } from 'uuid';
import type { NewPledge, Pledge } from '../../../shared/payer/pledge-schemas.ts';
import type { NewGiftInput } from '../../../shared/payments/plan-change-schemas.ts';
import { createGift } from '../../payments/plan-changes/create-gift.ts';
import { getPerson } from '../../people/get-person.ts';
import { People } from '../../people/tables.ts';
import type { App } from '../../platform/app.ts';
import { HOUR_MS, MINUTE_MS } from '../../platform/clock.ts';
import { AppError, RateLimited, refuseProblems } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { type RateLimit, secondsToWait } from '../../platform/rate-limit.ts';
import { getPledge } from './list-pledges.ts';
import type { PledgeRequester } from './requester.ts';

const BY_KEY: RateLimit = { name: 'key-pledges', most: 120, windowMs: MINUTE_MS };
const BY_DONOR: RateLimit = { name: 'donor-pledges', most: 20, windowMs: HOUR_MS };

const lowered = <Word extends string>(word: Word): Lowercase<Word> => word.toLowerCase() as Lowercase<Word>;

export async function createPledge(
  app: App,
  requester: PledgeRequester,
  { idempotencyKey, ...asked }: NewPledge,
  ip: string | null,
): Promise<Pledge> {
  const { org, actor, donor } = requester;
  const callerId = donor?.id ?? ('id' in actor ? actor.id : org.id);
  const seconds = await secondsToWait(app, donor ? BY_DONOR : BY_KEY, callerId);
  if (seconds > 0) throw new RateLimited(`Too many new pledges. Try again in ${seconds} seconds.`, seconds);
  assertMayCreate(requester, asked);
  refuseProblems(problemsOf(requester, asked));

  const { type, paymentMethodId } = asked;
  const gift = {
    requestKey: idempotencyKey === undefined ? newId() : v5(JSON.stringify(idempotencyKey), callerId),
    asked,
    payer: await payerOf(app, requester, asked),
    name: asked.name ?? (type === 'RECURRING' ? 'Recurring gift' : 'Pledge'),
    campaignId: asked.campaignId,
    fundId: asked.fundId,
    kind: lowered(type),
    amountCents: asked.amount,
    startDate: asked.startDate,
    frequency: lowered(asked.cadence ?? 'MONTHLY'),
    intervalCount: asked.intervalCount,
    endDate: asked.endDate,
    collection: lowered(asked.collection),
  };
  const { id } = await createGift(
    app,
    requester,
    gift,
    paymentMethodId ? { paymentMethodId, ip } : undefined,
  );
  return getPledge(app, requester, id);
}

function assertMayCreate({ donor }: PledgeRequester, asked: NewPledge): void {
  if (!donor && (asked.paymentMethodId || asked.authorizationAccepted)) {
    throw new AppError(
      'forbidden',
      'Only the donor can choose a saved payment method or authorize charges. Leave those out, and they are e-mailed a link.',
    );
  }
  if (!donor) return;
  if ((asked.donorId ?? donor.id) !== donor.id || (asked.donor?.email ?? donor.email) !== donor.email)
    throw new AppError('forbidden', 'A donor can pledge only for themself.');
  if (asked.collection === 'PROVIDER')
    throw new AppError('forbidden', 'Only the organization can enter a pledge that is collected elsewhere.');
}

function problemsOf({ org }: PledgeRequester, asked: NewPledge): Partial<Record<keyof NewPledge, string>> {
  const problems: ReturnType<typeof problemsOf> = {};
  if (asked.currency !== org.currency)
    problems.currency = `This organization takes pledges in ${org.currency}.`;
  if (asked.donorId && asked.donor) problems.donor = 'Give donorId or donor, and not both.';
  if (asked.type === 'RECURRING' && !asked.cadence) problems.cadence = 'A RECURRING pledge needs a cadence.';
  if (asked.type === 'ONE_OFF') {
    if (asked.cadence) problems.cadence = 'Only a RECURRING pledge has a cadence.';
    if (asked.endDate) problems.endDate = 'Only a RECURRING pledge has an end.';
    if (asked.intervalCount !== 1) problems.intervalCount = 'Only a RECURRING pledge has an interval.';
  }
  if (asked.paymentMethodId && asked.collection !== 'AUTOMATIC')
    problems.paymentMethodId = 'Only an AUTOMATIC pledge is charged to a saved method.';
  if (asked.paymentMethodId && !asked.authorizationAccepted)
    problems.authorizationAccepted = 'Accept the authorization to have a saved method charged.';
  return problems;
}

async function payerOf(
  app: App,
  { org, donor }: PledgeRequester,
  asked: NewPledge,
): Promise<NewGiftInput['payer']> {
  const given = donor ?? asked.donor;
  if (given) return given;
  const { donorId } = asked;
  const isKnown = donorId && (await app.db.count(People, { orgId: org.id, id: donorId, erasedAt: null })) > 0;
  if (isKnown) return getPerson(app, org, donorId);
  const message = donorId
    ? 'That donor does not exist.'
    : 'Give donorId, or a donor’s name and e-mail address.';
  throw new AppError('invalid', message, { donorId: message });
}
