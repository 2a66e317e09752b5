import { z } from 'zod';

/** The names to which released outputs are typed. A wider type would stop programs that use them from compiling. */
export type ReleasedProviderName = 'stripe' | 'gocardless';

/** For such an output. It lets any registered provider's name through. */
export const providerNameOutput = z.string() as unknown as z.ZodType<ReleasedProviderName, string>;
