import { pathToFileURL } from 'node:url';
// A named import of parseEnv would fail on an old Node before the version check could explain.
import util from 'node:util';
import { fail, readIfPresent } from './checkout.js';
import { CLI, ensureBuilt } from './dist.js';
import { ensureInstalled } from './install.js';

const REAL_SETTINGS = ['DATABASE_URL', 'SMTP_URL', 'APP_SECRET', 'FRONTEND_URL'];

await ensureInstalled().then(ensureBuilt).catch(fail);

// The CLI runs in this very process, so that the signals which npm passes on reach it.
process.argv = [process.execPath, CLI, isConfigured() ? 'serve' : 'demo', ...process.argv.slice(2)];
await import(pathToFileURL(CLI).href);

function isConfigured() {
  const sources = [process.env, util.parseEnv(readIfPresent('.env') ?? '')];
  return sources.some((settings) => REAL_SETTINGS.some((name) => settings[name]?.trim()));
}
