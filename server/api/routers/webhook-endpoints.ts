import { z } from 'zod';
import {
  deliveryFilter,
  deliveryRow,
  endpointDraft,
  endpointEdit,
  endpointSecret,
  endpointView,
} from '../../../shared/notifications/webhook-endpoint-schemas.ts';
import { byId, pageOf } from '../../../shared/platform/value-schemas.ts';
import {
  listDeliveries,
  replayDelivery,
  sendTestEvent,
} from '../../notifications/webhook-endpoints/deliveries.ts';
import {
  createEndpoint,
  listEndpoints,
  removeEndpoint,
  rotateSecret,
  updateEndpoint,
} from '../../notifications/webhook-endpoints/endpoints.ts';
import { permitted, router } from '../trpc.ts';

const managing = permitted('settings.manage');

export const webhookEndpointsRouter = router({
  list: managing.output(z.array(endpointView)).query(({ ctx }) => listEndpoints(ctx.app, ctx.caller)),
  create: managing
    .input(endpointDraft)
    .output(endpointSecret)
    .mutation(({ ctx, input }) => createEndpoint(ctx.app, ctx.caller, input)),
  update: managing
    .input(endpointEdit)
    .mutation(({ ctx, input }) => updateEndpoint(ctx.app, ctx.caller, input)),
  rotateSecret: managing
    .input(byId)
    .output(endpointSecret)
    .mutation(({ ctx, input }) => rotateSecret(ctx.app, ctx.caller, input.id)),
  remove: managing.input(byId).mutation(({ ctx, input }) => removeEndpoint(ctx.app, ctx.caller, input.id)),
  sendTest: managing.input(byId).mutation(({ ctx, input }) => sendTestEvent(ctx.app, ctx.caller, input.id)),
  deliveries: managing
    .input(deliveryFilter)
    .output(pageOf(deliveryRow))
    .query(({ ctx, input }) => listDeliveries(ctx.app, ctx.caller, input)),
  replay: managing.input(byId).mutation(({ ctx, input }) => replayDelivery(ctx.app, ctx.caller, input.id)),
});
