import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { inCheckout } from './checkout.js';

/** @typedef {[program: string, ...args: string[]]} Command */

/** @type {NodeJS.Signals[]} */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];

/**
 * An installed package's program, run without the shims in node_modules/.bin, which need a shell on Windows.
 * @param {string} packageName
 * @param {string} program
 * @param {...string} args
 * @returns {Command}
 */
export function tool(packageName, program, ...args) {
  const { bin } = JSON.parse(readFileSync(inCheckout('node_modules', packageName, 'package.json'), 'utf8'));
  return [process.execPath, inCheckout('node_modules', packageName, bin[program] ?? bin), ...args];
}

/**
 * @param {...string} args
 * @returns {Command}
 */
export function npm(...args) {
  const script = process.env.npm_execpath;
  return script?.endsWith('npm-cli.js') ? [process.execPath, script, ...args] : ['npm', ...args];
}

/**
 * Runs a command in the checkout. A signal to stop is passed on, and ends this script once the command has ended.
 * @param {Command} command
 * @param {{ env?: NodeJS.ProcessEnv, quiet?: boolean }} [options]
 * @returns {Promise<{ ok: boolean, output: string }>}
 */
export async function run([program, ...args], { env, quiet } = {}) {
  const stream = quiet ? 'pipe' : 'inherit';
  const child = spawn(program, args, {
    cwd: inCheckout(),
    env: { ...process.env, ...env },
    stdio: ['ignore', stream, stream],
  });
  let output = '';
  for (const piped of [child.stdout, child.stderr]) piped?.on('data', (chunk) => (output += chunk));

  /** @param {NodeJS.Signals} signal */
  const stop = (signal) => {
    child.once('exit', () => process.exit(128 + constants.signals[signal]));
    child.kill(signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    const [status] = await once(child, 'close');
    return { ok: status === 0, output };
  } catch (error) {
    return { ok: false, output: String(error) };
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

/**
 * Shows the command's output only if it fails.
 * @param {string} step such as "Building the server"
 * @param {Command} command
 * @param {NodeJS.ProcessEnv} [env]
 */
export async function runQuietly(step, command, env) {
  const { ok, output } = await run(command, { env, quiet: true });
  if (!ok) throw new Error(`${output.trim()}\n\n${step} failed; the reason is above.`);
}
