import path from 'node:path';
import express, { type RequestHandler, type Router } from 'express';
import { formSlugs } from '../../shared/payer/checkout-schemas.ts';
import { id } from '../../shared/platform/value-schemas.ts';
import { findLogo } from '../orgs/logo.ts';
import { findPublicForm } from '../payer/checkout/find-form.ts';
import type { App } from '../platform/app.ts';
import { packageRoot } from '../platform/package-root.ts';
import { allowFraming } from './security-headers.ts';

const CLIENT = path.join(packageRoot, 'dist', 'client');

function page(entry: 'admin' | 'checkout' | 'portal'): RequestHandler {
  return (_request, response) => {
    response.sendFile(`${entry}/index.html`, { root: CLIENT, headers: { 'cache-control': 'no-cache' } });
  };
}

/** The only page that another site may frame. Any other URL under `/f` passes on to the ordinary page. */
function publicFormPage(app: App): RequestHandler {
  return async (request, response, next) => {
    const slugs = formSlugs.safeParse(request.params).data;
    // Whatever went wrong, the page asks again and says so in words.
    const isPublic = slugs && (await findPublicForm(app, slugs).then(Boolean, () => false));
    if (!isPublic) {
      next();
      return;
    }
    allowFraming(response);
    // After a 304 the browser would keep the X-Frame-Options that it stored while the form was a draft.
    response.sendFile('checkout/index.html', {
      root: CLIENT,
      etag: false,
      lastModified: false,
      headers: { 'cache-control': 'no-cache' },
    });
  };
}

export function pageRoutes(app: App): Router {
  return express
    .Router()
    .use('/assets', express.static(path.join(CLIENT, 'assets'), { immutable: true, maxAge: '1y' }))
    .get('/', (_request, response) => response.redirect('/org-dashboard'))
    .get(
      [
        '/org-dashboard{/*rest}',
        '/sign-in',
        '/forgot-password',
        '/set-password/:token',
        '/setup/:token',
        '/invitation/:token',
      ],
      page('admin'),
    )
    .get('/embed.js', (_request, response) => {
      response.sendFile('embed.js', {
        root: CLIENT,
        maxAge: '1h',
        headers: { 'cross-origin-resource-policy': 'cross-origin' },
      });
    })
    .get('/f/:orgSlug/:formSlug', publicFormPage(app))
    .get(['/f/*rest', '/pay/:token', '/accept/:token'], page('checkout'))
    .get('/portal/:orgSlug{/:token}', page('portal'))
    .get('/logos/:orgId/:digest', async (request, response, next) => {
      const orgId = id.safeParse(request.params.orgId).data;
      const logo = orgId && (await findLogo(app, orgId));
      if (!logo) {
        next();
        return;
      }
      // Mail programs show it too, so any site may.
      response.set({
        'cache-control': 'public, max-age=86400',
        'cross-origin-resource-policy': 'cross-origin',
      });
      response.type(logo.contentType).send(logo.content);
    });
}
