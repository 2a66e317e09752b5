import { z } from 'zod';
import { secretText } from '../../../shared/gateways/provider-schemas.ts';

export const goCardlessKeys = z.object({
  accessToken: secretText(/^(live|sandbox)_[\w-]+$/, 'An access token starts with live_ or sandbox_.'),
  webhookSecret: secretText(/^\S{8,}$/, 'A webhook secret has at least 8 characters, and no spaces.')
    .nullable()
    .default(null),
});
