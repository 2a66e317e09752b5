import { betterAuth } from 'better-auth';
import { twoFactor } from 'better-auth/plugins/two-factor';
import { LIMITS } from '../../../shared/platform/limits.ts';
import type { App } from '../../platform/app.ts';
import { DAY_MS, HOUR_MS, SECOND_MS } from '../../platform/clock.ts';
import { newBackupCodes } from './backup-codes.ts';
import { sendPasswordReset } from './password-links.ts';

export const AUTH_PATH = '/api/auth';

export interface StaffUser {
  id: string;
  name: string;
  email: string;
}

export interface Auth {
  handle(request: Request): Promise<Response>;
  /** With `disableRefresh`, asking does not make the session last longer. */
  userOf(headers: Headers, query?: { disableRefresh: boolean }): Promise<StaffUser | null>;
}

function snakeCased<Name extends string>(...names: Name[]): Record<Name | 'createdAt' | 'updatedAt', string> {
  const pairs = [...names, 'createdAt', 'updatedAt'].map((name) => [
    name,
    name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
  ]);
  return Object.fromEntries(pairs) as Record<Name | 'createdAt' | 'updatedAt', string>;
}

/** `localhost` and `127.0.0.1` are the same place to the person who types them. */
export function trustedOrigins({ config }: App): string[] {
  const { frontendUrl } = config;
  return [frontendUrl, frontendUrl.replace(/^http:\/\/localhost\b(?![.-])/, 'http://127.0.0.1')];
}

export function createAuth(app: App): Auth {
  const auth = betterAuth({
    appName: 'Pledgeline',
    baseURL: app.config.frontendUrl,
    basePath: AUTH_PATH,
    secret: app.secrets.sessionSecret,
    trustedOrigins: trustedOrigins(app),
    database: app.pool,
    // Otherwise it prints the error itself, stack and query values included.
    onAPIError: { throw: true },
    telemetry: { enabled: false },
    logger: { level: 'error', log: (_level, message) => app.log.debug(message) },
    // Its own limits count in one process only. Ours are in front of it.
    rateLimit: { enabled: false },
    advanced: {
      cookiePrefix: 'pledgeline',
      useSecureCookies: app.config.frontendUrl.startsWith('https:'),
      disableOriginCheck: false,
      database: { generateId: 'uuid' },
    },
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: LIMITS.passwordMin,
      maxPasswordLength: LIMITS.passwordMax,
      resetPasswordTokenExpiresIn: HOUR_MS / SECOND_MS,
      revokeSessionsOnPasswordReset: true,
      sendResetPassword: ({ user, token }) => sendPasswordReset(app, user, token),
    },
    user: { modelName: 'staff_users', fields: snakeCased('emailVerified') },
    session: {
      modelName: 'staff_sessions',
      expiresIn: (14 * DAY_MS) / SECOND_MS,
      fields: snakeCased('userId', 'expiresAt', 'ipAddress', 'userAgent'),
    },
    account: {
      modelName: 'staff_credentials',
      fields: snakeCased(
        'userId',
        'providerId',
        'accountId',
        'accessToken',
        'refreshToken',
        'idToken',
        'accessTokenExpiresAt',
        'refreshTokenExpiresAt',
      ),
    },
    verification: {
      modelName: 'staff_verifications',
      storeIdentifier: 'hashed',
      fields: snakeCased('expiresAt'),
    },
    plugins: [
      twoFactor({
        backupCodeOptions: { customBackupCodesGenerate: newBackupCodes },
        schema: {
          user: { fields: snakeCased('twoFactorEnabled') },
          twoFactor: {
            modelName: 'staff_two_factors',
            fields: snakeCased('userId', 'backupCodes', 'failedVerificationCount', 'lockedUntil'),
          },
        },
      }),
    ],
  });
  return {
    handle: (request) => auth.handler(request),
    userOf: async (headers, query) => (await auth.api.getSession({ headers, query }))?.user ?? null,
  };
}
