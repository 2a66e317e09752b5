import { appendFileSync, closeSync, ftruncateSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Journal<Entry> {
  /** Returns once the operating system has the entry, so that killing the process cannot lose it. */
  append(entry: Entry): void;
  close(): void;
}

/** Opens a file of one JSON entry a line and replays it. Without a folder, nothing is kept. */
export function openJournal<Entry>(
  dataDir: string | null,
  name: string,
  replay: (entry: Entry) => void,
): Journal<Entry> {
  if (dataDir === null) return { append: () => undefined, close: () => undefined };
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const path = join(dataDir, name);
  const file = openSync(path, 'a', 0o600);

  const bytes = readFileSync(path);
  let start = 0;
  for (let end = bytes.indexOf('\n'); end !== -1; end = bytes.indexOf('\n', start)) {
    replay(JSON.parse(bytes.toString('utf8', start, end)) as Entry);
    start = end + 1;
  }
  // A line cut short by a kill was never acknowledged, and would spoil the next one.
  if (start < bytes.length) ftruncateSync(file, start);

  let isOpen = true;
  return {
    append: (entry) => {
      // The descriptor's number may by now belong to another file.
      if (!isOpen) throw new Error('The sandbox is closed.');
      appendFileSync(file, `${JSON.stringify(entry)}\n`);
    },
    close: () => {
      if (isOpen) closeSync(file);
      isOpen = false;
    },
  };
}
