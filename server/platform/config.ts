import path from 'node:path';
import { z } from 'zod';
import { AppError } from './errors.ts';

export function url(protocol: RegExp, example: string): z.ZodURL {
  return z.url({ protocol, error: `must be a URL such as ${example}` });
}

export function origin(example: string): z.ZodType<string, string> {
  return url(/^https?$/, example)
    .refine((value) => !URL.canParse(value) || new URL(value).pathname === '/', 'must not have a path')
    .transform((value) => new URL(value).origin);
}

function count(least: number, most: number): z.ZodCoercedNumber {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.coerce.number(error).int(error).min(least, error).max(most, error);
}

const longSecret = z.string().min(16, 'must have at least 16 characters');

const environment = z.object({
  PORT: count(1, 65_535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  DATA_DIR: z.string().default('data'),
  DATABASE_URL: url(/^postgres(ql)?$/, 'postgres://user:password@localhost:5432/pledgeline').optional(),
  APP_SECRET: longSecret.optional(),
  APP_SECRET_PREVIOUS: longSecret.optional(),
  METRICS_TOKEN: longSecret.optional(),
  FRONTEND_URL: origin('https://pay.example.org').optional(),
  SMTP_URL: url(/^smtps?$/, 'smtp://user:password@mail.example.org:587').optional(),
  MAIL_FROM: z
    .string()
    .regex(
      /^([^<>\r\n]*<[^\s<>@]+@[^\s<>@]+>|[^\s<>@]+@[^\s<>@]+)$/,
      'must be an address such as pay@example.org',
    )
    .optional(),
  TRUST_PROXY: z.string().default('0'),
  WORKER_ENABLED: z.stringbool('must be true or false').default(true),
  SCHEDULER_INTERVAL_MINUTES: count(1, 60)
    .refine((minutes) => 60 % minutes === 0, 'must divide an hour evenly, such as 1, 5, 15 or 60')
    .default(15),
  ATTEMPT_DETAIL_DAYS: count(30, 36_500).default(400),
  WEBHOOK_PAYLOAD_DAYS: count(1, 36_500).default(30),
  WEBHOOKS_ALLOW_PRIVATE: z.stringbool('must be true or false').default(false),
  GATEWAY_RATE_LIMIT: count(1, 1_000_000).default(25),
  GATEWAY_TIMEOUT_MS: count(100, 20_000).default(20_000),
  XERO_API_BASE: origin('http://127.0.0.1:12111').optional(),
  XERO_CLIENT_ID: z.string().trim().optional(),
  XERO_CLIENT_SECRET: z.string().trim().optional(),
  LOG_REQUESTS: z.stringbool('must be true or false').default(false),
  LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], 'must be debug, info, warn, error or silent')
    .optional(),
});

export interface Config {
  port: number;
  host: string;
  dataDir: string;
  databaseUrl: string | null;
  appSecret: string | null;
  previousAppSecret: string | null;
  metricsToken: string | null;
  /** An origin, with no slash at the end. Every link in mail starts with it. */
  frontendUrl: string;
  isFrontendUrlSet: boolean;
  smtpUrl: string | null;
  /** A bare e-mail address. The name beside it is each organization's own. */
  mailFrom: string;
  /** In Express's terms: a number of proxies, or a list of their IP addresses. */
  trustProxy: number | string;
  workerEnabled: boolean;
  schedulerIntervalMinutes: number;
  attemptDetailDays: number;
  webhookPayloadDays: number;
  webhooksAllowPrivate: boolean;
  gatewayRateLimit: number;
  gatewayTimeoutMs: number;
  xeroApiBase: string | null;
  xeroClient: { id: string; secret: string } | null;
  logRequests: boolean;
  logLevel: 'debug' | 'info' | 'warn' | 'error' | 'silent';
  /** Each payment provider reads its own settings from these, with `readVariables`. */
  variables: Environment;
}

export type Environment = Record<string, string | undefined>;

/** An empty variable counts as unset. */
export function readVariables<Values>(schema: z.ZodType<Values>, variables: Environment): Values {
  const given = Object.entries(variables).filter(([, value]) => value?.trim());
  const parsed = schema.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    // Values stay out of the message: several of them hold passwords.
    const problems = parsed.error.issues.map((issue) => `${issue.path.join('.')} ${issue.message}.`);
    throw new AppError('invalid', [...new Set(problems)].join('\n'));
  }
  return parsed.data;
}

export function readConfig(variables: Environment): Config {
  const env = readVariables(environment, variables);
  if (env.APP_SECRET_PREVIOUS && (env.APP_SECRET ?? env.APP_SECRET_PREVIOUS) === env.APP_SECRET_PREVIOUS)
    throw new AppError('invalid', 'With APP_SECRET_PREVIOUS, APP_SECRET must be set to a new secret.');
  const { XERO_CLIENT_ID: id, XERO_CLIENT_SECRET: secret } = env;
  if (!id !== !secret)
    throw new AppError('invalid', 'XERO_CLIENT_ID and XERO_CLIENT_SECRET must be set together.');
  const frontendUrl = env.FRONTEND_URL ?? `http://localhost:${env.PORT}`;
  return {
    port: env.PORT,
    host: env.HOST,
    dataDir: path.resolve(env.DATA_DIR),
    databaseUrl: env.DATABASE_URL ?? null,
    appSecret: env.APP_SECRET ?? null,
    previousAppSecret: env.APP_SECRET_PREVIOUS ?? null,
    metricsToken: env.METRICS_TOKEN ?? null,
    frontendUrl,
    isFrontendUrlSet: env.FRONTEND_URL !== undefined,
    smtpUrl: env.SMTP_URL ?? null,
    mailFrom: env.MAIL_FROM?.replace(/^.*<|>$/g, '') ?? `no-reply@${new URL(frontendUrl).hostname}`,
    trustProxy: trustedProxies(env.TRUST_PROXY),
    workerEnabled: env.WORKER_ENABLED,
    schedulerIntervalMinutes: env.SCHEDULER_INTERVAL_MINUTES,
    attemptDetailDays: env.ATTEMPT_DETAIL_DAYS,
    webhookPayloadDays: env.WEBHOOK_PAYLOAD_DAYS,
    webhooksAllowPrivate: env.WEBHOOKS_ALLOW_PRIVATE,
    gatewayRateLimit: env.GATEWAY_RATE_LIMIT,
    gatewayTimeoutMs: env.GATEWAY_TIMEOUT_MS,
    xeroApiBase: env.XERO_API_BASE ?? null,
    xeroClient: id && secret ? { id, secret } : null,
    logRequests: env.LOG_REQUESTS,
    logLevel: env.LOG_LEVEL ?? 'info',
    variables,
  };
}

/** "true" means one proxy. In Express it would mean all of them, and let any caller choose their own IP address. */
function trustedProxies(setting: string): number | string {
  if (setting === 'true' || setting === 'false') return Number(setting === 'true');
  if (/^\d+$/.test(setting)) return Number(setting);
  const address = z.union([
    z.ipv4(),
    z.ipv6(),
    z.cidrv4(),
    z.cidrv6(),
    z.enum(['loopback', 'linklocal', 'uniquelocal']),
  ]);
  if (setting.split(',').every((each) => address.safeParse(each.trim()).success)) return setting;
  throw new AppError(
    'invalid',
    'TRUST_PROXY must be a number of proxies, or their IP addresses with commas between.',
  );
}
