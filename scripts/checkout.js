import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @param {...string} parts */
export function inCheckout(...parts) {
  return join(fileURLToPath(new URL('..', import.meta.url)), ...parts);
}

/**
 * @param {string} path
 * @returns {string | undefined} nothing when the file is missing
 */
export function readIfPresent(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code === 'ENOENT') return undefined;
    throw error;
  }
}

/**
 * Ends a script with a message for the person who ran it, and no stack trace.
 * @param {Error} error
 * @returns {never}
 */
export function fail(error) {
  console.error(error.message);
  process.exit(1);
}
