import { z } from 'zod';
import { secretText } from '../../../shared/gateways/provider-schemas.ts';

export const stripeKeys = z
  .object({
    secretKey: secretText(/^(sk|rk)_(test|live)_\w+$/, 'A secret key starts with sk_live_ or sk_test_.'),
    publishableKey: secretText(/^pk_(test|live)_\w+$/, 'A publishable key starts with pk_live_ or pk_test_.'),
    webhookSecret: secretText(/^whsec_\S+$/, 'A webhook signing secret starts with whsec_.')
      .nullable()
      .default(null),
  })
  .refine((keys) => keys.secretKey.slice(3, 7) === keys.publishableKey.slice(3, 7), {
    path: ['publishableKey'],
    error: 'One key is for test mode and the other for live mode. Use a matching pair.',
  });
