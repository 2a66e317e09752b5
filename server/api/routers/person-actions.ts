import { z } from 'zod';
import {
  peopleChanged,
  personDraft,
  personMerge,
  personUpdate,
  personView,
  plansSwitch,
} from '../../../shared/people/person-schemas.ts';
import { byId } from '../../../shared/platform/value-schemas.ts';
import { ownReceiptPolicy } from '../../../shared/tax/statement-schemas.ts';
import { setPlansEnabled } from '../../people/set-plans-enabled.ts';
import { setOwnReceiptPolicy } from '../../people/set-receipt-policy.ts';
import { createPerson } from '../../records/people/create-person.ts';
import { erasePerson } from '../../records/people/erase-person.ts';
import { exportPerson } from '../../records/people/export-person.ts';
import { mergePeople } from '../../records/people/merge-people.ts';
import { updatePerson } from '../../records/people/update-person.ts';
import { viewPerson } from '../../records/people/view-person.ts';
import { permitted } from '../trpc.ts';

export const personProcedures = {
  get: permitted('people.view')
    .input(byId)
    .output(personView)
    .query(({ ctx, input }) => viewPerson(ctx.app, ctx.caller, input.id)),
  create: permitted('people.edit')
    .input(personDraft)
    .output(byId)
    .mutation(({ ctx, input }) => createPerson(ctx.app, ctx.caller, input)),
  setReceiptPolicy: permitted('people.edit')
    .input(byId.extend(ownReceiptPolicy.shape))
    .mutation(({ ctx, input }) => setOwnReceiptPolicy(ctx.app, ctx.caller, input.id, input.receiptPolicy)),
  setPlansEnabled: permitted('people.edit')
    .input(plansSwitch)
    .output(peopleChanged)
    .mutation(({ ctx, input }) => setPlansEnabled(ctx.app, ctx.caller, input)),
  update: permitted('people.edit')
    .input(personUpdate)
    .mutation(({ ctx, input }) => updatePerson(ctx.app, ctx.caller, input)),
  merge: permitted('people.edit')
    .input(personMerge)
    .mutation(({ ctx, input }) => mergePeople(ctx.app, ctx.caller, input)),
  export: permitted('people.view', 'data.export')
    .input(byId)
    .output(z.object({ json: z.string() }))
    .mutation(({ ctx, input }) => exportPerson(ctx.app, ctx.caller, input.id)),
  erase: permitted('people.erase')
    .input(byId)
    .mutation(({ ctx, input }) => erasePerson(ctx.app, ctx.caller, input.id)),
};
