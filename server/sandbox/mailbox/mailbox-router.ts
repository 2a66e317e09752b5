import { type Response, Router } from 'express';
import { z } from 'zod';
import { inboxPage } from './inbox-page.ts';
import type { Markup } from './markup.ts';
import type { Message } from './message.ts';
import { FRAME_PERMISSIONS, messagePage, missingMessagePage, withLinksInNewTab } from './message-page.ts';
import { STYLESHEET } from './stylesheet.ts';

const PAGE_POLICY =
  "default-src 'none'; style-src 'self'; img-src data:; frame-src 'self'; form-action 'self'";

const inboxQuery = z.object({
  q: z.string().trim().catch(''),
  page: z.coerce.number().int().min(1).catch(1),
});

export function createMailboxRouter(messages: readonly Message[]): Router {
  const messageOf = (id: string): Message | undefined => messages[Number(id) - 1];
  return Router()
    .get('/', (request, response) => {
      const { q, page } = inboxQuery.parse(request.query);
      sendPage(response, inboxPage(messages, q, page));
    })
    .get('/style.css', (_request, response) => {
      response.type('css').send(STYLESHEET);
    })
    .get('/messages.json', ({ query: { to } }, response) => {
      response.json(typeof to === 'string' ? messages.filter((message) => isFor(message, to)) : messages);
    })
    .get('/messages/:id', (request, response) => {
      const message = messageOf(request.params.id);
      if (message) sendPage(response, messagePage(message, request.query.part === 'text'));
      else sendPage(response.status(404), missingMessagePage());
    })
    .get('/messages/:id/attachments/:index', ({ params }, response) => {
      const file = messageOf(params.id)?.attachments?.[Number(params.index)];
      if (file) response.attachment(file.name).send(Buffer.from(file.base64, 'base64'));
      else response.sendStatus(404);
    })
    .get('/messages/:id/html', (request, response) => {
      const message = messageOf(request.params.id);
      // The header keeps the message harmless when it is opened outside its frame.
      response.set('Content-Security-Policy', `sandbox ${FRAME_PERMISSIONS}`);
      if (message) response.send(withLinksInNewTab(message.html));
      else response.sendStatus(404);
    });
}

function isFor({ to }: Message, address: string): boolean {
  return to.toLowerCase().split(', ').includes(address.toLowerCase());
}

function sendPage(response: Response, page: Markup): void {
  response.set('Content-Security-Policy', PAGE_POLICY).send(page.source);
}
