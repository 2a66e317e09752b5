import { z } from 'zod';

// Zod otherwise tries `eval` as it builds its first schema, which the content security policy reports as a violation.
z.config({ jitless: true });
