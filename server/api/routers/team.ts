import { z } from 'zod';
import {
  invitationAcceptance,
  invitationDraft,
  invitationToken,
  invitationView,
  memberRef,
  roleChange,
  roleDraft,
  teamView,
} from '../../../shared/access/team-schemas.ts';
import { byId, id } from '../../../shared/platform/value-schemas.ts';
import { acceptInvitation, viewInvitation } from '../../access/team/accept-invitation.ts';
import { changeMember } from '../../access/team/change-member.ts';
import { invite, revokeInvitation } from '../../access/team/invitations.ts';
import { deleteRole, saveRole } from '../../access/team/save-role.ts';
import { listMembers, viewTeam } from '../../access/team/view-team.ts';
import { inPerson, publicProcedure, router } from '../trpc.ts';

const managing = inPerson('staff.manage');

export const teamRouter = router({
  names: inPerson()
    .output(z.array(z.object({ userId: id, name: z.string() })))
    .query(({ ctx }) => listMembers(ctx.app, ctx.caller)),
  get: managing.output(teamView).query(({ ctx }) => viewTeam(ctx.app, ctx.caller)),
  invite: managing.input(invitationDraft).mutation(({ ctx, input }) => invite(ctx.app, ctx.caller, input)),
  revokeInvitation: managing
    .input(byId)
    .mutation(({ ctx, input }) => revokeInvitation(ctx.app, ctx.caller, input.id)),
  changeRole: managing
    .input(roleChange)
    .mutation(({ ctx, input }) => changeMember(ctx.app, ctx.caller, input.userId, input.role)),
  remove: managing
    .input(memberRef)
    .mutation(({ ctx, input }) => changeMember(ctx.app, ctx.caller, input.userId, null)),
  saveRole: managing
    .input(roleDraft)
    .output(byId)
    .mutation(({ ctx, input }) => saveRole(ctx.app, ctx.caller, input)),
  deleteRole: managing.input(byId).mutation(({ ctx, input }) => deleteRole(ctx.app, ctx.caller, input.id)),
});

export const invitationRouter = router({
  get: publicProcedure
    .input(invitationToken)
    .output(invitationView)
    .query(({ ctx, input }) => viewInvitation(ctx.app, input.token)),
  accept: publicProcedure
    .input(invitationAcceptance)
    .mutation(({ ctx, input }) => acceptInvitation(ctx.app, input)),
});
