import { randomUUID } from 'node:crypto';
import { CHARITY, claimRequestFor, declaring, DONOR, makeClaim, turnOnGiftAid } from './gift-aid.ts';
import { finishImports, importFile, upload } from './imports.ts';
import { regularGiver } from './regular-giver.ts';
import { mirrored, subscribe } from './subscribers.ts';
import { chooseAccounts, signInToXero } from './xero.ts';

/** Open to anyone. Each is guarded by a secret in its input, or shows only what has been published. */
export const PUBLIC_PROCEDURES = [
  'checkout.form',
  'checkout.quote',
  'checkout.sendCode',
  'checkout.verifyCode',
  'checkout.submit',
  'checkout.resume',
  'portal.org',
  'portal.requestLink',
  'portal.get',
  'portal.preview',
  'portal.change',
  'portal.addMethod',
  'portal.removeMethod',
  'ownGiftAid.declare',
  'ownGiftAid.correctAddress',
  'ownGiftAid.verify',
  'ownGiftAid.cancel',
  'portal.setReceiptPolicy',
  'payLink.get',
  'payLink.pay',
  'payLink.resume',
  'payLink.renew',
  'proposal.get',
  'proposal.accept',
  'setup.check',
  'setup.complete',
  'invitation.get',
  'invitation.accept',
];

export interface Access {
  /** Null where any member may. */
  needs: string | null;
  /** Prepares what the procedure works on, and returns its input. */
  input?: (world) => unknown;
  /** Its input names none of the organization's rows, so for an outsider it rightly works on their own. */
  namesNothing?: boolean;
}

const own = (needs, input?): Access => ({ needs, input, namesNothing: true });
const on = (needs, input): Access => ({ needs, input });
const each = (paths: string[], access: Access) => Object.fromEntries(paths.map((path) => [path, access]));

const VIEW = 'payment_plans.view';
const EDIT = 'payment_plans.edit';
const FORMS = 'payment_plan_templates.manage';
const SETTINGS = 'settings.manage';
const STAFF = 'staff.manage';

const endpointDraft = ({ url }) => ({ url: `${url}/hook`, eventTypes: ['installment.reminded'] });
const endpoint = async (world) => {
  const { id } = await world.staff.webhookEndpoints.create(endpointDraft(world));
  return { ...endpointDraft(world), id, endpointId: id };
};
const newPlan = (world) => world.enrollOn(world.form, { email: `${randomUUID()}@example.org` });
const plan =
  (settings = {}) =>
  async (world) => ({ planId: await newPlan(world), ...settings });
const planAfter = (prepare) => async (world) => {
  const planId = await newPlan(world);
  return { planId, ...(await prepare(world, planId)) };
};
const person = async (world) => (await world.plan(await newPlan(world))).personId;
const group = (world) => world.staff.groups.save({ name: randomUUID() });
const payment = async (world) => (await world.plan(await newPlan(world))).contributions[0].id;
const draft = (world) => world.staff.forms.duplicate(world.form);
const role = (world) => world.staff.team.saveRole({ name: randomUUID(), permissions: [VIEW] });
const member = async (world) => ({ userId: (await world.addMember('viewer')).user.id, role: 'finance' });
const firstRow = async (world, text) => (await world.rows(text))[0];
const subscriber = (world, email) =>
  mirrored(world, subscribe(world, { email, startedAt: new Date('2027-01-05T18:00:00Z') }));
const mirror = async (world) => ({
  planId: await subscriber(world, `${randomUUID()}@example.org`),
  postsByItself: false,
});
const queued = async (world) => {
  await subscriber(world, null);
  const [{ id }] = (await world.staff.review.list()).rows;
  const adjusted = {
    id,
    personId: await person(world),
    planId: null,
    fundId: null,
    campaignId: null,
    softCreditPersonId: null,
    receivedOn: '2027-01-05',
  };
  await world.staff.review.adjust(adjusted);
  return adjusted;
};
const planFile = () =>
  `email,amount,frequency,first_due_date\n${randomUUID()}@example.org,5,monthly,2030-01-01`;
const uploaded = (world) => upload(world, 'plans', planFile());
const imported = async (world) => (await finishImports(world), importFile(world, 'plans', planFile()));
const suggestion = async (world) => ({ kind: 'recurring_gift', subject: await regularGiver(world) });
const cash = { amountCents: 1000, method: 'cash', receivedOn: '2027-01-10' };
const terms = { installmentCount: 12, frequency: 'monthly', firstDueDate: '2028-01-01' };

async function giveInPounds(world) {
  await world.rows(`update organizations set currency = 'GBP' where id = $1`, [world.org.id]);
  await world.give({ timing: 'now' }, { giftAid: declaring('this_gift') });
  await world.rows(`update organizations set currency = 'USD' where id = $1`, [world.org.id]);
  return (await world.staff.contributions.list({ giftAid: 'claimable' })).rows[0];
}

async function makeDue(world, planId) {
  await world.rows(
    `update payment_plan_installments set due_date = '2027-01-10' where payment_plan_id = $1 and installment_number = 1`,
    [planId],
  );
}

const payout = async (world) => (await newPlan(world), { id: (await world.payOut({ manual: true })).id });

async function failedItem(world) {
  await world.rows(`update payment_plans set status = 'failed', next_charge_date = null where id = $1`, [
    await newPlan(world),
  ]);
  return {
    id: (await world.staff.attention.list()).rows.find(({ kind }) => kind === 'failed_plan').id,
    assigneeId: null,
  };
}

/** Every other procedure: who may call it, and an input with which its owner succeeds. */
export const STAFF_PROCEDURES: Record<string, Access> = {
  ...each(
    [
      'session.get',
      'team.names',
      'forms.list',
      'templates.list',
      'groups.list',
      'funds.list',
      'categories.list',
      'campaigns.list',
    ],
    own(null),
  ),
  ...each(
    [
      'attention.list',
      'attention.count',
      ...['plans', 'installments', 'contributions', 'submissions'].flatMap((list) => [
        `${list}.list`,
        `${list}.totals`,
      ]),
    ],
    own(VIEW),
  ),
  ...each(['people.list', 'people.totals'], own('people.view')),
  ...each(
    ['currencies', 'overview', 'giving', 'forecast', 'aging', 'campaigns', 'performance'].map(
      (name) => `reports.${name}`,
    ),
    own('reports.view'),
  ),
  'audit.list': own('audit.view'),

  ...each(['payouts.get', 'payouts.lines'], on(VIEW, payout)),
  'payouts.list': own(VIEW),
  'payouts.check': own('payments.record'),
  'payouts.explainLine': on('payments.record', async (world) => ({
    id: (await world.staff.payouts.lines(await payout(world))).rows[0].id,
    note: 'Bake sale',
  })),

  'plans.get': on(VIEW, async (world) => ({ id: await newPlan(world) })),
  ...each(['plans.actions', 'plans.timeline'], on(VIEW, plan())),
  'plans.preview': on(EDIT, plan({ change: { type: 'pause' } })),
  ...each(['plans.pause', 'plans.copyLink', 'plans.sendLink'], on(EDIT, plan())),
  'plans.resume': on(
    EDIT,
    planAfter((world, planId) => world.staff.plans.pause({ planId })),
  ),
  'plans.cancel': on('payment_plans.cancel', plan({ note: 'Asked to' })),
  'plans.chargeNow': on('payment_plans.retry', planAfter(makeDue)),
  'plans.retry': on(
    'payment_plans.retry',
    planAfter(async (world, planId) => {
      await makeDue(world, planId);
      await world.declineNext(planId);
      await world.staff.plans.chargeNow({ planId });
    }),
  ),
  'plans.changeNextDate': on(EDIT, plan({ date: '2027-02-20' })),
  'plans.postpone': on(EDIT, plan({ periods: 1 })),
  'plans.skip': on(EDIT, plan({ how: 'move_to_end' })),
  'plans.respread': on(EDIT, plan(terms)),
  'plans.withdrawProposal': on(
    EDIT,
    planAfter((world, planId) => world.staff.plans.chargeNow({ planId })),
  ),
  'plans.forgive': on('payments.forgive', plan({ kind: 'scholarship', amountCents: 1000 })),
  'plans.createGift': on('payment_plans.create', ({ fundId }) => ({
    fundId,
    requestKey: randomUUID(),
    payer: { name: 'Bo', email: 'bo@example.org' },
    name: 'Pledge',
    kind: 'one_off',
    amountCents: 5000,
    startDate: '2027-06-01',
  })),
  'plans.changeAmount': on(EDIT, async (world) => ({
    planId: await world.give({}, { email: 'giver@example.org' }),
    amountCents: 2000,
  })),
  'plans.changeTotal': on('payments.forgive', plan({ totalAmountCents: 100_000 })),
  'plans.recordPayment': on('payments.record', plan(cash)),
  'plans.reversePayment': on(
    'payments.record',
    planAfter(async (world, planId) => {
      await world.staff.plans.recordPayment({ planId, ...cash });
      return { contributionId: (await world.plan(planId)).contributions[1].id };
    }),
  ),
  'plans.create': on('payment_plans.create', ({ fundId }) => ({
    ...terms,
    fundId,
    requestKey: randomUUID(),
    name: 'Tuition',
    totalAmountCents: 12_000,
    payer: { name: 'Bo Sample', email: 'bo@example.org' },
  })),
  ...each(
    ['plans.bulkSendLink', 'plans.bulkPostpone', 'plans.bulkReclassify'],
    on(EDIT, async (world) => ({ ids: [await newPlan(world)], periods: 1, fundId: null })),
  ),

  ...each(
    ['contributions.bulkReclassify', 'contributions.bulkResendReceipt'],
    on('payments.record', async (world) => ({ ids: [await payment(world)], fundId: null })),
  ),
  'contributions.refund': on('payments.refund', async (world) => ({
    contributionId: await payment(world),
    amountCents: 100,
    requestKey: randomUUID(),
  })),
  'submissions.get': on(VIEW, (world) => firstRow(world, 'select id from form_submissions')),

  'people.get': on('people.view', async (world) => ({ id: await person(world) })),
  'people.export': on('data.export', async (world) => ({ id: await person(world) })),
  'people.erase': on('people.erase', async (world) => ({ id: await person(world) })),
  'people.create': own('people.edit', () => ({ name: 'Added', email: 'added@example.org' })),
  'people.setReceiptPolicy': on('people.edit', async (world) => ({
    id: await person(world),
    receiptPolicy: 'annual',
  })),
  'people.setPlansEnabled': on('people.edit', async (world) => ({
    personIds: [await person(world)],
    enabled: true,
  })),
  ...each(['groups.save', 'groups.delete'], on('people.edit', group)),
  ...each(
    ['groups.addMembers', 'groups.removeMembers'],
    on('people.edit', async (world) => ({
      groupId: (await group(world)).id,
      personIds: [await person(world)],
    })),
  ),
  'people.update': on('people.edit', async (world) => ({
    id: await person(world),
    name: 'New',
    email: 'new@example.org',
  })),
  'people.merge': on('people.edit', async (world) => ({
    keepId: await person(world),
    mergeId: await person(world),
  })),

  ...each(
    ['forms.get', 'forms.update', 'forms.publish', 'forms.duplicate', 'forms.delete'],
    on(FORMS, draft),
  ),
  'forms.close': on(FORMS, (world) => world.publishForm()),
  'forms.create': on(FORMS, ({ form }) => ({ title: 'Sharing', blocks: form.blocks })),
  'templates.get': on(null, ({ form }) => form.blocks[0].templates[0]),
  'templates.save': on(FORMS, async (world) => ({
    ...(await draft(world)).blocks[0].templates[0],
    name: 'Renamed',
  })),

  ...each(['attention.assign', 'attention.dismiss'], on(EDIT, failedItem)),
  ...each(['attention.recheck', 'attention.recheckBooks', 'emails.sendNow'], own(EDIT)),
  'emails.resend': on(EDIT, (world) =>
    firstRow(
      world,
      `update emails set status = 'failed', sent_at = null where id = (select id from emails order by id limit 1) returning id`,
    ),
  ),
  'webhooks.replay': on(SETTINGS, async (world) => {
    await world.deliverWebhooks(
      world.sandbox.stripe
        .takeWebhooks(world.keys.secretKey)
        .filter(({ type }) => type === 'payment_intent.succeeded')
        .slice(0, 1),
    );
    return firstRow(world, 'select id from webhook_events');
  }),

  ...each(
    [
      'webhooks.list',
      'webhookEndpoints.list',
      'settings.payerPolicy',
      'org.removeLogo',
      'settings.checklist',
      'settings.retryPolicy',
      'settings.providers',
      'settings.testConnection',
    ],
    own(SETTINGS),
  ),
  ...each(
    ['settings.previewEmail', 'settings.sendTestEmail'],
    own(SETTINGS, () => ({ kind: 'reminder' })),
  ),
  ...Object.fromEntries(
    ['funds', 'categories', 'campaigns'].map((list) => [
      `${list}.save`,
      on(SETTINGS, (world) => world.staff[list].save({ name: 'Mine' })),
    ]),
  ),
  'settings.setRetryPolicy': own(SETTINGS, () => ({ retryDays: [2], retryEndStatus: 'failed' })),
  'settings.legalDetails': own(SETTINGS),
  'settings.setLegalDetails': own(SETTINGS, () => ({ taxId: '00-0000000' })),
  'settings.setReceiptPolicy': own(SETTINGS, () => ({ receiptPolicy: 'every' })),
  ...each(['statements.years', 'statements.due', 'statements.list'], own(VIEW)),
  'statements.progress': own(VIEW, () => ({ year: '2026-01-01' })),
  'statements.mail': on('payments.record', async (world) => ({
    year: '2026-01-01',
    personId: await person(world),
  })),
  'statements.correct': on('payments.record', async (world) => {
    const planId = await world.enroll({ purpose: 'gift' }, { email: `${randomUUID()}@example.org` });
    await world.staff.plans.recordPayment({
      planId,
      amountCents: 100,
      method: 'check',
      receivedOn: '2026-12-31',
    });
    const statement = { year: '2026-01-01', personId: (await world.plan(planId)).personId };
    await world.staff.statements.mail(statement);
    return { ...statement, replaces: 1 };
  }),
  'settings.setPayerPolicy': own(SETTINGS, ({ org }) => ({ ...org, payersMayCancelFees: true })),
  'webhookEndpoints.create': own(SETTINGS, endpointDraft),
  ...each(
    ['update', 'rotateSecret', 'remove', 'sendTest', 'deliveries'].map((name) => `webhookEndpoints.${name}`),
    on(SETTINGS, endpoint),
  ),
  'webhookEndpoints.replay': on(SETTINGS, async (world) => {
    await world.staff.webhookEndpoints.sendTest(await endpoint(world));
    return firstRow(world, 'select id from webhook_deliveries');
  }),
  'org.update': own(SETTINGS, ({ org }) => ({ ...org, name: 'Renamed' })),
  'org.setLogo': own(SETTINGS, () => ({ base64: btoa('\x89PNG\r\n\x1a\n') })),
  'org.connectProvider': own(SETTINGS, ({ keys }) => ({ provider: 'stripe', keys })),
  'org.connectStripe': own(SETTINGS, ({ keys }) => keys),
  'org.connectGoCardless': own(SETTINGS, async ({ rows, sandbox }) => {
    await rows(`update organizations set country = 'GB', currency = 'GBP'`);
    return sandbox.gocardless.createAccount();
  }),

  ...each(['apiKeys.list', 'attemptHook.get', 'attemptHook.rotate'], own(SETTINGS)),
  'apiKeys.create': own(SETTINGS, () => ({ name: 'Private key', permissions: [VIEW] })),
  'apiKeys.revoke': on(SETTINGS, (world) => world.staff.apiKeys.create({ name: 'Old', permissions: [VIEW] })),

  'team.get': own(STAFF),
  ...each(['team.changeRole', 'team.remove'], on(STAFF, member)),
  'team.invite': on(STAFF, async (world) => ({ email: 'invited@example.org', role: (await role(world)).id })),
  'team.saveRole': on(STAFF, async (world) => ({
    ...(await role(world)),
    name: 'Renamed',
    permissions: [VIEW],
  })),
  'team.deleteRole': on(STAFF, role),
  'team.revokeInvitation': on(STAFF, async (world) => {
    await world.staff.team.invite({ email: 'revoked@example.org', role: 'viewer' });
    return firstRow(world, 'select id from invitations');
  }),

  'giftAid.saveSettings': on(SETTINGS, async (world) => {
    // Only the owner is in the UK from here on, so the other organization has no Gift Aid of its own.
    await world.rows(`update organizations set country = 'US'`);
    await turnOnGiftAid(world);
    return CHARITY;
  }),
  'giftAid.declare': on('people.edit', async (world) => ({
    ...DONOR,
    personId: await person(world),
    source: 'written',
    scope: 'future',
    declaredOn: '2027-01-10',
  })),
  ...each(
    ['giftAid.correct', 'giftAid.verify', 'giftAid.cancel'],
    on('people.edit', async (world) => ({
      ...DONOR,
      ...(await firstRow(world, 'select id from gift_aid_declarations')),
      from: '2027-01-10',
    })),
  ),
  'giftAid.exclude': on('payments.record', async (world) => ({
    contributionId: (await giveInPounds(world)).id,
    isExcluded: true,
  })),
  ...each(
    ['giftAid.claims', 'giftAid.previewClaim'],
    on('reports.view', () => ({ endDate: '2027-01-10' })),
  ),
  'giftAid.createClaim': on(
    'payments.record',
    async (world) => (await giveInPounds(world), claimRequestFor(world, '2027-01-10')),
  ),
  'giftAid.downloadSchedule': on('data.export', (world) => firstRow(world, 'select id from gift_aid_claims')),
  'giftAid.withdrawClaim': on('payments.record', (world) =>
    firstRow(world, 'select id from gift_aid_claims'),
  ),
  'giftAid.markFiled': on('payments.record', (world) => makeClaim(world, '2027-01-10')),
  ...each(['review.list', 'review.summary'], own(VIEW)),
  ...each(['review.adjust', 'review.post', 'review.retry', 'review.dismiss'], on('payments.record', queued)),
  'imports.list': own(VIEW),
  'imports.get': on(VIEW, uploaded),
  ...each(['imports.preview', 'imports.discard'], on('payment_plans.create', uploaded)),
  'imports.start': on('payment_plans.edit', async (world) => (await finishImports(world), uploaded(world))),
  ...each(['imports.activate', 'imports.undo'], on('payment_plans.edit', imported)),
  'review.explain': on(VIEW, queued),
  'plans.setBankDetails': on(EDIT, async (world) => ({
    planId: await world.enroll({ autoCharge: false }, { email: `${randomUUID()}@example.org` }),
    bankReference: 'SAMPLE1042',
    isStandingOrder: true,
  })),
  'suggestions.list': own(VIEW),
  'suggestions.evidence': on(VIEW, suggestion),
  ...each(['suggestions.dismiss', 'suggestions.restore'], on(EDIT, suggestion)),
  'suggestions.approveGift': on('payment_plans.create', async (world) => ({
    personId: await regularGiver(world),
    name: 'Regular gift',
    amountCents: 2500,
    startDate: '2028-01-05',
    collection: 'manual',
  })),
  'subscriptions.imports': own(SETTINGS),
  'subscriptions.import': on(SETTINGS, async (world) => (await world.staff.subscriptions.imports())[0]),
  'subscriptions.get': on(VIEW, mirror),
  'subscriptions.setPosting': on('payments.record', mirror),

  ...each(['xero.get', 'xero.authorize'], own(SETTINGS)),
  'xero.connect': on(SETTINGS, (world) =>
    signInToXero(world, [world.sandbox.xero.createTenant('Private books')]),
  ),
  'xero.chooseTenant': on(SETTINGS, async ({ staff }) => ({ tenantId: (await staff.xero.get()).tenant.id })),
  'xero.saveMapping': on(SETTINGS, chooseAccounts),
  'xero.reloadAccounts': on(SETTINGS, undefined),
  'xero.sync': on('payments.record', undefined),
  'xero.planState': on(VIEW, (world) => firstRow(world, 'select id as "planId" from payment_plans')),
  'xero.disconnect': own(SETTINGS),

  'demo.declineNextCharge': on('payment_plans.retry', plan()),
  'demo.moveClock': on('payment_plans.retry', () => ({ by: 'day' })),
};
