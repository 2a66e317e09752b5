import { longPageOf } from '../../../shared/platform/listing-schemas.ts';
import { personFilter, personRow, personTotals } from '../../../shared/reports/person-list-schemas.ts';
import { listPeople, totalPeople } from '../../reports/directory/list-people.ts';
import { permitted, router } from '../trpc.ts';
import { personProcedures } from './person-actions.ts';

const filtered = permitted('people.view').input(personFilter.prefault({}));

export const peopleRouter = router({
  ...personProcedures,
  list: filtered
    .output(longPageOf(personRow))
    .query(({ ctx, input }) => listPeople(ctx.app, ctx.caller, input)),
  totals: filtered.output(personTotals).query(({ ctx, input }) => totalPeople(ctx.app, ctx.caller, input)),
});
