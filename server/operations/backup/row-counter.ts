import type { OnProgress } from '../../platform/app.ts';

const NEWLINE = 0x0a;

type Rows = AsyncIterable<Buffer>;

/** Keeps one count over all the tables that pass through it. In COPY text, each row is one line. */
export function rowCounter(what: string, progress: OnProgress | undefined): (rows: Rows) => Rows {
  let count = 0;
  return async function* (rows) {
    for await (const chunk of rows) {
      for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) count += 1;
      progress?.(what, count);
      yield chunk;
    }
  };
}
