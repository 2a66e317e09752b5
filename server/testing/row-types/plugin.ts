import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'vite';
import { packageRoot } from '../../platform/package-root.ts';
import { CALLS_A_READER, findQueryCalls, type QueryCall } from './find-query-calls.ts';

const CACHE = path.join(packageRoot, 'node_modules/.cache/pledgeline/query-calls.json');

function readSources(): Map<string, string> {
  const files = ['server', 'shared'].flatMap((root) =>
    readdirSync(path.join(packageRoot, root), { recursive: true, encoding: 'utf8' })
      .filter((name) => /(?<!\.test)\.ts$/.test(name))
      .map((name) => path.join(packageRoot, root, name)),
  );
  return new Map(files.map((file) => [file, readFileSync(file, 'utf8')]));
}

/** Asking the compiler takes some ten seconds, so its answer is kept until a source file changes. */
export function loadQueryCalls(sources = readSources()): QueryCall[] {
  const digest = createHash('sha256')
    .update(JSON.stringify([...sources]))
    .digest('hex');
  const cached = existsSync(CACHE) && JSON.parse(readFileSync(CACHE, 'utf8'));
  if (cached.digest === digest) return cached.calls;

  const testing = path.join(packageRoot, 'server/testing');
  const files = [...sources].filter(([file, text]) => !file.startsWith(testing) && CALLS_A_READER.test(text));
  const calls = findQueryCalls(files.map(([file]) => file));
  mkdirSync(path.dirname(CACHE), { recursive: true });
  writeFileSync(CACHE, JSON.stringify({ digest, calls }));
  return calls;
}

/** Under test, passes what each query returns through `checkRows`, together with the row type that the call declares. */
export function checkRowTypes(): Plugin {
  let sources: Map<string, string>;
  let calls: QueryCall[];
  return {
    name: 'check-row-types',
    enforce: 'pre',
    transform(code, id) {
      const file = path.normalize(id);
      if (!CALLS_A_READER.test(code)) return null;
      sources ??= readSources();
      calls ??= loadQueryCalls(sources);
      // In watch mode, a file that has been edited since the start goes unchecked.
      if (sources.get(file) !== code) return null;

      // Nothing moves to another line, so stack traces stay right.
      const own = calls.filter((call) => call.file === file);
      const insertions = own
        .flatMap(({ place, start, end }, index) => [
          { at: start, text: 'globalThis.checkRows(' },
          { at: end, text: `, ${JSON.stringify(place)}, declaredRows[${index}])` },
        ])
        .sort((a, b) => b.at - a.at);
      const wrapped = insertions.reduce((all, { at, text }) => all.slice(0, at) + text + all.slice(at), code);
      return {
        code: `${wrapped}const declaredRows = ${JSON.stringify(own.map(({ row }) => row))};`,
        map: null,
      };
    },
  };
}
