import { spawn } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fail } from './checkout.js';
import { BUILT_FROM, ensureBuilt } from './dist.js';
import { ensureInstalled } from './install.js';
import { tool } from './run.js';

await ensureInstalled().then(ensureBuilt).catch(fail);
// From here on dist follows the editor, so the next `npm start` has to build again.
rmSync(BUILT_FROM, { force: true });
await watchClient();

// tsx kills the server outright on a second signal, and under npm one Ctrl-C arrives twice. So it hears only ours.
const [node, ...args] = tool('tsx', 'tsx', 'watch', '--clear-screen=false', 'server/cli/main.ts', 'demo');
const server = spawn(node, args, {
  stdio: ['ignore', 'inherit', 'inherit'],
  detached: process.platform !== 'win32',
});
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
  process.on(signal, () => server.killed || server.kill());
server.on('exit', (status) => process.exit(server.killed ? 0 : (status ?? 1)));

/** Resolves after the first build, so that the server finds its pages when it starts. */
async function watchClient() {
  const { build } = await import('vite');
  const watcher = await build({ logLevel: 'warn', build: { watch: {} } });
  await new Promise((resolve) => watcher.on('event', ({ code }) => code === 'END' && resolve(undefined)));
}
