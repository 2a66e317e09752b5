import { z } from 'zod';
import {
  groupDraft,
  groupRow,
  membersAdded,
  membersToAdd,
  membersToRemove,
} from '../../../shared/people/group-schemas.ts';
import { peopleChanged } from '../../../shared/people/person-schemas.ts';
import { byId, named } from '../../../shared/platform/value-schemas.ts';
import { addMembers } from '../../people/groups/add-members.ts';
import { deleteGroup } from '../../people/groups/delete-group.ts';
import { listGroups } from '../../people/groups/list-groups.ts';
import { removeMembers } from '../../people/groups/remove-members.ts';
import { saveGroup } from '../../people/groups/save-group.ts';
import { memberProcedure, permitted, router } from '../trpc.ts';

const editing = permitted('people.edit');

export const groupsRouter = router({
  list: memberProcedure.output(z.array(groupRow)).query(({ ctx }) => listGroups(ctx.app, ctx.caller)),
  save: editing
    .input(groupDraft)
    .output(named)
    .mutation(({ ctx, input }) => saveGroup(ctx.app, ctx.caller, input)),
  delete: editing.input(byId).mutation(({ ctx, input }) => deleteGroup(ctx.app, ctx.caller, input.id)),
  addMembers: editing
    .input(membersToAdd)
    .output(membersAdded)
    .mutation(({ ctx, input }) => addMembers(ctx.app, ctx.caller, input)),
  removeMembers: editing
    .input(membersToRemove)
    .output(peopleChanged)
    .mutation(({ ctx, input }) => removeMembers(ctx.app, ctx.caller, input)),
});
