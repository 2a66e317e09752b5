import type { RequestHandler, Response } from 'express';
import helmet from 'helmet';
import type { App } from '../platform/app.ts';

/** Allows our own files and what the providers' embedded fields need, and nothing else. */
export function securityHeaders({ config: { frontendUrl }, providers }: App): RequestHandler {
  const origins = (use: 'script' | 'frame' | 'connect'): string[] =>
    providers.flatMap(({ entry }) => (entry.kind === 'embedded' ? entry.origins[use] : []));
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'none'"],
        scriptSrc: ["'self'", ...origins('script')],
        frameSrc: origins('frame'),
        // Older Safari does not count a WebSocket as 'self'.
        connectSrc: ["'self'", frontendUrl.replace(/^http/, 'ws'), ...origins('connect')],
        // Mantine writes its theme into a style element.
        styleSrc: ["'self'", "'unsafe-inline'"],
        imgSrc: ["'self'", 'data:', frontendUrl],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'none'"],
      },
    },
    // Other sites must not see a pay link's URL, but our own requests need their Origin header.
    referrerPolicy: { policy: 'strict-origin' },
    crossOriginOpenerPolicy: { policy: 'same-origin-allow-popups' },
    strictTransportSecurity: frontendUrl.startsWith('https:') && { includeSubDomains: false },
    xFrameOptions: { action: 'deny' },
  });
}

/** Lets any page frame this response. The directive goes altogether, since `*` would refuse a page opened from a file. */
export function allowFraming(response: Response): void {
  const directives = String(response.getHeader('content-security-policy')).split(';');
  response.setHeader(
    'content-security-policy',
    directives.filter((each) => !each.startsWith('frame-ancestors')).join(';'),
  );
  response.removeHeader('x-frame-options');
}
