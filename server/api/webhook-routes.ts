import express, { type Router } from 'express';
import { receiveWebhook } from '../payments/provider-events/receive-webhook.ts';
import type { App } from '../platform/app.ts';

export function webhookRoutes(app: App): Router {
  // The signature is over the bytes as they were sent, so the body is not parsed.
  const rawBody = express.raw({ type: () => true, limit: '1mb', inflate: false });
  const router = express.Router();
  for (const { name, webhooks } of app.providers) {
    router.post(`/webhooks/${name}/:orgSlug`, rawBody, async (request, response) => {
      const { orgSlug } = request.params;
      const body = Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
      const isOurs =
        /^[a-z0-9-]+$/.test(orgSlug) &&
        (await receiveWebhook(app, name, orgSlug, body, request.get(webhooks.signatureHeader) ?? ''));
      if (isOurs) response.json({ received: true });
      else
        response
          .status(400)
          .json({ message: 'The signature does not match this organization’s webhook secret.' });
    });
  }
  return router;
}
