import { randomUUID } from 'node:crypto';
import { sendQueuedEmails } from '../notifications/mail/send-queued-emails.ts';
import { processWebhooks } from '../payments/provider-events/process-webhooks.ts';
import { receiveWebhook } from '../payments/provider-events/receive-webhook.ts';
import { portalLinkFor } from '../people/portal-link.ts';
import { signLink } from '../platform/signed-links.ts';

export const CARDS = {
  visa: '4242424242424242',
  mastercard: '5555555555554444',
  declined: '4000000000000002',
  insufficientFunds: '4000000000009995',
  stolen: '4000000000009979',
  needsAuthentication: '4000002500003155',
  alwaysNeedsAuthentication: '4000002760003184',
};

/** $1,200: $100 down, then 11 monthly payments of $100. */
export const CAMP_TERMS = {
  name: 'Summer camp',
  totalAmountCents: 120_000,
  downPaymentRequired: true,
  downPaymentAmountCents: 10_000,
  installmentCount: 11,
};

export const BANKS = { good: '000123456789', insufficientFunds: '000222222227', closed: '000111111113' };

export const NO_DOWN_PAYMENT = { downPaymentRequired: false, downPaymentAmountCents: null };

export function linkIn(message: { text: string }) {
  return /https?:\/\/\S+\/pay\/(\S+)/.exec(message.text)[1];
}

/** What staff and payers do, through the same procedures that the browser calls. */
export function actorsOf({ app, sandbox, org, keys, staff, apiFor }) {
  const anonymous = apiFor();
  const enterCard = (number: string, saves: boolean) =>
    sandbox.stripe.createConfirmationToken(keys.publishableKey, {
      number,
      ...(saves && { setupFutureUsage: 'off_session' }),
    });

  /** A card's number, or `{ bank, verification }`. */
  const enterMethod = (method, saves: boolean) =>
    typeof method === 'string'
      ? enterCard(method, saves)
      : sandbox.stripe.createBankToken(keys.publishableKey, {
          accountNumber: method.bank,
          verification: method.verification,
          ...(saves && { setupFutureUsage: 'off_session' }),
        });

  /** `terms` are one template's, or a list of several. */
  async function publishForm(terms = {}, questions = [], block = {}) {
    const templates = [terms].flat().map((each) => ({ ...CAMP_TERMS, ...each }));
    const payment = terms ? [{ type: 'payment_plan', templates, ...block }] : [];
    const blocks = [...questions, ...payment].map((each) => ({ id: randomUUID(), ...each }));
    const { id } = await staff.forms.create({ title: 'Camp registration', blocks });
    const form = await staff.forms.publish({ id });
    return { ...form, address: { orgSlug: org.slug, formSlug: form.url.split('/').at(-1) } };
  }

  /** Opens a form and fills it in. The result is ready for `checkout.submit`. */
  async function fillIn(
    form,
    {
      kind = 'plan',
      title = undefined,
      card = CARDS.visa,
      email = 'ann@example.org',
      name = 'Ann Sample',
      ...rest
    } = {},
  ) {
    const { blocks } = await anonymous.checkout.form(form.address);
    const offer =
      rest.choices || rest.emailProof
        ? await anonymous.checkout.quote({ ...form.address, ...rest })
        : blocks.find((block) => block.offer)?.offer;
    const option = offer?.options.find((each) => (title ? each.title === title : each.kind === kind));
    return {
      ...form.address,
      checkoutKey: randomUUID(),
      payer: { name, email },
      quoteId: option?.quoteId,
      authorizationAccepted: true,
      paymentToken: option && enterMethod(card, option.kind === 'plan' && option.autoCharge),
      ...rest,
    };
  }

  async function enrollOn(form, choices = {}) {
    const input = await fillIn(form, choices);
    const result = await anonymous.checkout.submit(input);
    if (result.status !== 'completed') throw new Error(`The checkout ended as ${JSON.stringify(result)}`);
    const { rows } = await app.pool.query(
      'select p.id from payment_plans p join checkouts c using (form_submission_id) where c.checkout_key = $1',
      [input.checkoutKey],
    );
    return rows[0]?.id;
  }

  /** Opens a pay link and enters a card. The result is ready for `payLink.pay`. */
  async function fillInLink(token: string, { card = CARDS.mastercard, choice = 0 } = {}) {
    const view = await anonymous.payLink.get({ token });
    return {
      token,
      quoteId: view.choices[choice].quoteId,
      paymentToken: enterMethod(card, view.savesMethod),
      authorizationAccepted: true,
    };
  }

  async function publishGiving(settings = {}) {
    const block = {
      id: randomUUID(),
      type: 'giving',
      name: 'General fund',
      allowLater: true,
      frequencies: ['weekly', 'monthly', 'quarterly', 'yearly'],
      allowInterval: true,
      ...settings,
    };
    const { id } = await staff.forms.create({ title: 'Give', blocks: [block] });
    const form = await staff.forms.publish({ id });
    return { ...form, address: { orgSlug: org.slug, formSlug: form.url.split('/').at(-1) } };
  }

  /** $25 a month from today, unless it is told otherwise. Returns the plan's id. */
  async function give({ amountCents = 2500, coversFees = false, ...gift } = {}, rest = {}, settings = {}) {
    const choices = { amountCents, coversFees, gift: { timing: 'recurring', ...gift } };
    return enrollOn(await publishGiving(settings), {
      kind: gift.timing === 'now' ? 'full' : 'plan',
      choices,
      ...rest,
    });
  }

  const portalToken = async (email = 'ann@example.org') =>
    (await portalLinkFor(app, org, email)).split('/').at(-1);

  /** Previews and confirms a change as the payer. */
  async function changeAsPayer(planId: string, change, rest = {}) {
    const request = { token: await portalToken(), planId, change };
    const { previewId } = await anonymous.portal.preview(request);
    return anonymous.portal.change({
      ...request,
      previewId,
      requestKey: randomUUID(),
      authorizationAccepted: true,
      ...rest,
    });
  }

  const intents = () => sandbox.stripe.paymentIntents(keys.secretKey);
  return {
    enterCard,
    publishForm,
    fillIn,
    enrollOn,
    fillInLink,
    publishGiving,
    give,
    portalToken,
    changeAsPayer,
    intents,
    /** Publishes a form with these terms, enrolls one payer, and returns the plan's id. */
    enroll: async (terms = {}, choices = {}) => enrollOn(await publishForm(terms), choices),
    /** Posts the sandbox's undelivered events, or these, and works through them. */
    async deliverWebhooks(webhooks = sandbox.stripe.takeWebhooks(keys.secretKey)) {
      for (const webhook of webhooks)
        await receiveWebhook(app, 'stripe', org.slug, Buffer.from(webhook.body), webhook.sign());
      await processWebhooks(app, org);
    },
    /** Has Stripe pay out its whole balance a minute from now, reads that, and returns the payout as staff see it. */
    async payOut(request = {}) {
      app.clock.advance(60_000);
      const [made] = sandbox.stripe.payOut(keys.secretKey, request);
      await staff.payouts.check();
      return staff.payouts.get((await staff.payouts.list()).rows.find((row) => row.gatewayPayoutId === made));
    },
    refund: (contributionId: string, amountCents: number, rest = {}) =>
      staff.contributions.refund({ contributionId, amountCents, requestKey: randomUUID(), ...rest }),
    /** The list once the queued mail has gone, as it would have with a worker running. */
    attention: () => sendQueuedEmails(app).then(async () => (await staff.attention.list()).rows),
    /** What is still to be charged, as `date amount`. */
    upcoming: async (id: string) =>
      (await staff.plans.get({ id })).installments
        .filter(({ status }) => status === 'scheduled' || status === 'failed')
        .map(
          (each) => `${each.dueDate} ${each.amountCents - each.paidAmountCents - each.forgivenAmountCents}`,
        )
        .sort(),
    plan: (id: string) => staff.plans.get({ id }),
    linkFor: (planId: string) => signLink(app, 'pay', planId).split('/').at(-1),
    payByLink: async (token: string, choices = {}) => anonymous.payLink.pay(await fillInLink(token, choices)),
    /** The amounts that the gateway has taken, by its own books. */
    charged: () =>
      intents()
        .filter(({ status }) => status === 'succeeded')
        .map(({ amount }) => amount),
    async declineNext(planId: string, code = 'insufficient_funds', times = 1) {
      const { rows } = await app.pool.query(
        'select gateway_method_id from payment_methods m join payment_plans p on p.payment_method_id = m.id where p.id = $1',
        [planId],
      );
      sandbox.stripe.declineNext(rows[0].gateway_method_id, code, times);
    },
  };
}
