import { resolve } from 'node:path';
import { defineConfig } from 'vite';

const root = resolve(import.meta.dirname, 'client/sandbox');
const outDir = resolve(import.meta.dirname, 'dist/sandbox');

/** Two builds in turn, because Stripe.js is a classic script while its frames are ordinary pages. */
export default defineConfig({
  root,
  base: './',
  publicDir: false,
  builder: {},
  environments: {
    client: {
      build: {
        outDir,
        emptyOutDir: true,
        modulePreload: { polyfill: false },
        rolldownOptions: { input: [resolve(root, 'card.html'), resolve(root, 'challenge.html')] },
      },
    },
    script: {
      consumer: 'client',
      build: {
        outDir,
        emptyOutDir: false,
        rolldownOptions: {
          input: resolve(root, 'stripe.ts'),
          output: { format: 'iife', entryFileNames: 'stripe.js' },
        },
      },
    },
  },
});
