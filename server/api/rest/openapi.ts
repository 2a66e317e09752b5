import { z } from 'zod';
import { idempotencyKey, restError } from '../../../shared/payer/pledge-schemas.ts';
import { id } from '../../../shared/platform/value-schemas.ts';
import { SIGNATURE_HEADERS } from '../../incoming/reported-attempts/admit-collector.ts';
import { REST_BASE, type Route } from './route.ts';
import { ROUTES } from './routes.ts';
import { ERROR_STATUSES } from './send-error.ts';

function schemaOf(schema: z.ZodType, io: 'input' | 'output' = 'input'): z.core.JSONSchema.BaseSchema {
  const json = z.toJSONSchema(schema, {
    io,
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema }) => {
      if (zodSchema instanceof z.ZodDate) Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
      // Generated clients must go on working when a reply gains a field.
      if (io === 'output' && jsonSchema.additionalProperties === false)
        delete jsonSchema.additionalProperties;
      // The format says the same, and Zod's patterns for these run to hundreds of characters.
      if (jsonSchema.format) delete jsonSchema.pattern;
    },
  });
  delete json.$schema;
  return json;
}

const asJson = (schema: object): object => ({ 'application/json': { schema } });

function parametersOf({ method, path, input, access, isIdempotent }: Route): object[] {
  const query = method === 'get' ? Object.entries(schemaOf(input).properties ?? {}) : [];
  const signed = access === 'signature' ? SIGNATURE_HEADERS : [];
  return [
    ...(path.includes(':id') ? [{ name: 'id', in: 'path', required: true, schema: schemaOf(id) }] : []),
    ...query.map(([name, schema]) => ({ name, in: 'query', schema })),
    ...signed.map((name) => ({ name, in: 'header', required: true, schema: { type: 'string' } })),
    ...(isIdempotent ? [{ name: 'Idempotency-Key', in: 'header', schema: schemaOf(idempotencyKey) }] : []),
  ];
}

function accessOf({ access }: Route): object {
  if (access === 'signature')
    return {
      description: 'Signed in the Standard Webhooks format, with the secret in Settings.',
      security: [],
    };
  return {
    description: `An API key needs the permission \`${access.key}\`.`,
    security: [{ apiKey: [] }, ...(access.donor ? [{ portalToken: [] }] : [])],
  };
}

function operationOf(route: Route): object {
  const { operationId, summary, method, input, reply, status = 200 } = route;
  const requestBody = { required: !input.safeParse({}).success, content: asJson(schemaOf(input)) };
  return {
    operationId,
    summary,
    ...accessOf(route),
    parameters: parametersOf(route),
    ...(method === 'post' && { requestBody }),
    responses: {
      [status]: { description: 'Done.', content: asJson(schemaOf(reply, 'output')) },
      default: { $ref: '#/components/responses/Error' },
    },
  };
}

export function openApiDocument(publicUrl: string): object {
  const paths: Record<string, object> = {};
  for (const route of ROUTES) {
    const path = route.path.replace(':id', '{id}');
    paths[path] = { ...paths[path], [route.method]: operationOf(route) };
  }
  const codes = Object.entries(ERROR_STATUSES).map(([code, status]) => `${status} ${code}`);
  return {
    openapi: '3.1.0',
    info: {
      title: 'Pledgeline',
      version: '1',
      description:
        'Every amount is an integer in the currency’s minor unit. Dates are the organization’s own days.',
    },
    servers: [{ url: publicUrl + REST_BASE }],
    paths,
    components: {
      responses: {
        Error: {
          description: `One of: ${codes.join(', ')}.`,
          headers: { 'Retry-After': { description: 'With 429, in seconds.', schema: { type: 'integer' } } },
          content: asJson(schemaOf(restError, 'output')),
        },
      },
      securitySchemes: {
        apiKey: { type: 'http', scheme: 'bearer', description: 'An API key.' },
        portalToken: {
          type: 'http',
          scheme: 'bearer',
          description: 'The last part of a donor’s portal link.',
        },
      },
    },
  };
}
