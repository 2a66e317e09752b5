import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import type { PersonView } from '../../../shared/people/person-schemas.ts';
import type { PlanRow } from '../../../shared/plans/plan-schemas.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import { getPerson } from '../../people/get-person.ts';
import { PaymentMethods, People } from '../../people/tables.ts';
import { contributionsOf } from '../../plans/contributions/list-contributions.ts';
import { planRowColumns } from '../../plans/list-plans.ts';
import { Submissions } from '../../plans/submissions/tables.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { declarationsOf } from '../../tax/gift-aid/declarations.ts';
import { yearsOfGiving } from '../../tax/statements/stated-gifts.ts';

export async function viewPerson(app: App, { org }: Caller, id: string): Promise<PersonView> {
  const person = await getPerson(app, org, id);
  const owned = { orgId: org.id, personId: person.id };
  const newestFirst = { orderBy: { id: 'desc' } } as const;
  const plans = await query<PlanRow & { paymentMethodId: string | null }>(
    app.db,
    sql`select ${planRowColumns(todayAt(app, org))}, p.payment_method_id from payment_plans p
        where p.org_id = ${org.id} and p.person_id = ${person.id} order by p.id desc`,
  );
  const contributions = (await contributionsOf(app, org, { personId: person.id })).toReversed();
  const methods = person.erasedAt ? [] : await app.db.find(PaymentMethods, owned, newestFirst);
  const aliases = person.erasedAt
    ? []
    : await app.db.find(People, { orgId: org.id, mergedIntoId: person.id });

  const currencies = new Set([...plans, ...contributions].map(({ currency }) => currency));
  return {
    ...person,
    email: person.erasedAt ? null : person.email,
    statementYears: person.erasedAt ? [] : await yearsOfGiving(app, org, person.id),
    otherEmails: aliases.map(({ email }) => email),
    groups: await query<{ id: string; name: string }>(
      app.db,
      sql`select g.id, g.name from person_groups g join person_group_members m on m.group_id = g.id
          where g.org_id = ${org.id} and m.person_id = ${person.id} order by lower(g.name)`,
    ),
    totals: [...currencies].map((currency) => ({
      currency,
      balanceCents: plans
        .filter((plan) => plan.currency === currency)
        .reduce((sum, plan) => sum + plan.remainingAmountCents, 0),
      paidCents: contributions
        .filter((each) => each.currency === currency)
        .reduce((sum, each) => sum + each.amountCents, 0),
    })),
    plans,
    methods: methods.map((method) => ({
      ...method,
      description: describeMethod(method),
      isInUse: plans.some(
        (plan) =>
          plan.paymentMethodId === method.id && plan.status !== 'completed' && plan.status !== 'canceled',
      ),
    })),
    contributions,
    softCredits: (await contributionsOf(app, org, { softCreditPersonId: person.id })).toReversed(),
    giftAidDeclarations: await declarationsOf(app, org, person.id),
    submissions: await app.db.find(Submissions, owned, newestFirst),
  };
}
