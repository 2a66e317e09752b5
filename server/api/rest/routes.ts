import { z } from 'zod';
import {
  attemptReceipt,
  attemptReport,
  changedPledge,
  newPledge,
  pledge,
  pledgeAttempt,
  pledgeCancellation,
  pledgeDetail,
  pledgeFilter,
  pledgePause,
  pledgeResumption,
} from '../../../shared/payer/pledge-schemas.ts';
import { personView } from '../../../shared/people/person-schemas.ts';
import { contributionFilter, contributionRow } from '../../../shared/plans/contribution-schemas.ts';
import { planFilter, planRow, planView } from '../../../shared/plans/plan-schemas.ts';
import { longPageOf } from '../../../shared/platform/listing-schemas.ts';
import { pageOf, paging } from '../../../shared/platform/value-schemas.ts';
import { personFilter, personRow } from '../../../shared/reports/person-list-schemas.ts';
import { HOOK_PATH } from '../../incoming/reported-attempts/hook-secret.ts';
import { reportAttempt } from '../../incoming/reported-attempts/report-attempt.ts';
import { changePledge } from '../../payer/pledges/change-pledge.ts';
import { createPledge } from '../../payer/pledges/create-pledge.ts';
import { listPledgeAttempts } from '../../payer/pledges/list-attempts.ts';
import { listPledges } from '../../payer/pledges/list-pledges.ts';
import { viewPledge } from '../../payer/pledges/view-pledge.ts';
import { listContributions, viewContribution } from '../../plans/contributions/list-contributions.ts';
import { listPlans } from '../../plans/list-plans.ts';
import { viewPlan } from '../../plans/view-plan.ts';
import { viewPerson } from '../../records/people/view-person.ts';
import { listPeople } from '../../reports/directory/list-people.ts';
import { type Route, route } from './route.ts';

const nothing = z.object({});
const VIEW = 'payment_plans.view';

/** Both what is served and what the OpenAPI document says. */
export const ROUTES: Route[] = [
  route({
    operationId: 'createPledge',
    method: 'post',
    path: '/pledges',
    summary: 'Make a pledge',
    access: { key: 'payment_plans.create', donor: true },
    input: newPledge,
    isIdempotent: true,
    fieldNames: { amountCents: 'amount' },
    status: 201,
    reply: pledge,
    handle: ({ app, requester, input, ip }) => createPledge(app, requester, input, ip),
  }),
  route({
    operationId: 'listPledges',
    method: 'get',
    path: '/pledges',
    summary: 'List a donor’s own pledges or, with a key, the organization’s',
    access: { key: VIEW, donor: true },
    input: pledgeFilter,
    reply: pageOf(pledge),
    handle: ({ app, requester, input }) => listPledges(app, requester, input),
  }),
  route({
    operationId: 'getPledge',
    method: 'get',
    path: '/pledges/:id',
    summary: 'Get a pledge, with its recent attempts and its history',
    access: { key: VIEW, donor: true },
    input: nothing,
    reply: pledgeDetail,
    handle: ({ app, requester, id }) => viewPledge(app, requester, id),
  }),
  route({
    operationId: 'cancelPledge',
    method: 'post',
    path: '/pledges/:id/cancel',
    summary: 'Cancel a pledge, now or from a date',
    access: { key: 'payment_plans.cancel', donor: true },
    input: pledgeCancellation,
    fieldNames: { on: 'effectiveDate' },
    reply: changedPledge,
    handle: ({ app, requester, id, input: { reason, effectiveDate } }) =>
      changePledge(app, requester, id, { type: 'cancel', on: effectiveDate ?? undefined, reason }),
  }),
  route({
    operationId: 'listAllPledges',
    method: 'get',
    path: '/admin/pledges',
    summary: 'List the organization’s pledges',
    access: { key: VIEW },
    input: pledgeFilter,
    reply: pageOf(pledge),
    handle: ({ app, requester, input }) => listPledges(app, requester, input),
  }),
  route({
    operationId: 'pausePledge',
    method: 'post',
    path: '/admin/pledges/:id/pause',
    summary: 'Pause a pledge',
    access: { key: 'payment_plans.edit' },
    input: pledgePause,
    reply: changedPledge,
    handle: ({ app, requester, id, input }) => changePledge(app, requester, id, { type: 'pause', ...input }),
  }),
  route({
    operationId: 'resumePledge',
    method: 'post',
    path: '/admin/pledges/:id/resume',
    summary: 'Resume a paused pledge',
    access: { key: 'payment_plans.edit' },
    input: pledgeResumption,
    reply: changedPledge,
    handle: ({ app, requester, id, input }) => changePledge(app, requester, id, { type: 'resume', ...input }),
  }),
  route({
    operationId: 'listPledgeAttempts',
    method: 'get',
    path: '/admin/pledges/:id/attempts',
    summary: 'List a pledge’s attempts, newest first',
    access: { key: VIEW },
    input: paging,
    reply: pageOf(pledgeAttempt),
    handle: ({ app, requester, id, input }) => listPledgeAttempts(app, requester, id, input),
  }),
  route({
    operationId: 'reportAttempt',
    method: 'post',
    path: HOOK_PATH,
    summary: 'Report a payment on a pledge that is collected elsewhere',
    access: 'signature',
    input: attemptReport,
    reply: attemptReceipt,
    handle: ({ app, requester, input }) => reportAttempt(app, requester, input),
  }),
  route({
    operationId: 'listPlans',
    method: 'get',
    path: '/plans',
    summary: 'List plans of every kind',
    access: { key: VIEW },
    input: planFilter,
    reply: longPageOf(planRow),
    handle: ({ app, requester, input }) => listPlans(app, requester, input),
  }),
  route({
    operationId: 'getPlan',
    method: 'get',
    path: '/plans/:id',
    summary: 'Get a plan, with its installments and contributions',
    access: { key: VIEW },
    input: nothing,
    reply: planView,
    handle: ({ app, requester, id }) => viewPlan(app, requester, id),
  }),
  route({
    operationId: 'listPeople',
    method: 'get',
    path: '/people',
    summary: 'List people',
    access: { key: 'people.view' },
    input: personFilter,
    reply: longPageOf(personRow),
    handle: ({ app, requester, input }) => listPeople(app, requester, input),
  }),
  route({
    operationId: 'getPerson',
    method: 'get',
    path: '/people/:id',
    summary: 'Get a person',
    access: { key: 'people.view' },
    input: nothing,
    reply: personView,
    handle: ({ app, requester, id }) => viewPerson(app, requester, id),
  }),
  route({
    operationId: 'listContributions',
    method: 'get',
    path: '/contributions',
    summary: 'List contributions',
    access: { key: VIEW },
    input: contributionFilter,
    reply: longPageOf(contributionRow),
    handle: ({ app, requester, input }) => listContributions(app, requester, input),
  }),
  route({
    operationId: 'getContribution',
    method: 'get',
    path: '/contributions/:id',
    summary: 'Get a contribution',
    access: { key: VIEW },
    input: nothing,
    reply: contributionRow,
    handle: ({ app, requester, id }) => viewContribution(app, requester, id),
  }),
];
