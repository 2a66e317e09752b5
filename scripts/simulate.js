import { fail } from './checkout.js';
import { ensureInstalled } from './install.js';
import { run, tool } from './run.js';

await ensureInstalled().catch(fail);
const { ok } = await run(tool('tsx', 'tsx', 'server/testing/simulator/main.ts', ...process.argv.slice(2)));
process.exitCode = ok ? 0 : 1;
