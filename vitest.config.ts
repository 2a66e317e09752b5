import icons from 'unplugin-icons/vite';
import { defineConfig } from 'vitest/config';
import { checkRowTypes } from './server/testing/row-types/plugin.ts';

export default defineConfig({
  plugins: [icons({ compiler: 'raw' }), checkRowTypes()],
  test: {
    include: ['{bench,client,server,shared}/**/*.test.ts'],
    globalSetup: 'server/testing/global-setup.ts',
    setupFiles: 'server/testing/row-types/setup.ts',
    // No test keeps state in a module, and loading them once for each worker saves most of the run.
    isolate: false,
    // A test spends much of its time waiting, so two cores keep three busy.
    maxWorkers: 3,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
