import { useCallback, useEffect, useState } from 'react';
import { type Problem, problemOf } from './public-api.ts';

interface Loaded<Data> {
  data: Data | null;
  problem: Problem | null;
  /** Keeps what is on screen until the new data arrives, and if it does not. */
  reload: () => Promise<void>;
}

/** `load` must keep its identity between renders. */
export function useLoaded<Data>(load: () => Promise<Data>): Loaded<Data> {
  const [data, setData] = useState<Data | null>(null);
  const [problem, setProblem] = useState<Problem | null>(null);
  const reload = useCallback(
    () => load().then(setData, (error: unknown) => setProblem(problemOf(error))),
    [load],
  );
  useEffect(() => void reload(), [reload]);
  return { data, problem, reload };
}
