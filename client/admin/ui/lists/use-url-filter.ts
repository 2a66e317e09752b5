import { useSearchParams } from 'react-router';
import type { z } from 'zod';
import { filterFromParams, type FilterValues } from '../../../../shared/platform/filter-params.ts';

/** These arrange a list's rows, and leave none out. */
const ARRANGEMENT = ['page', 'pageSize', 'sort', 'order'];

export interface UrlFilter<Filter> {
  filter: Filter;
  /** The part of the filter that decides which rows match, and so what they add up to. */
  criteria: Partial<Filter> & FilterValues;
  isFiltered: boolean;
  /** Empty text removes a filter. Either way the list goes back to its first page. */
  set: (changes: Record<string, string>) => void;
  turnTo: (page: number) => void;
  clear: () => void;
}

/** A list's filter, read from the address by the server's own schema. What the schema refuses is ignored. */
export function useUrlFilter<Filter extends FilterValues>(schema: z.ZodType<Filter>): UrlFilter<Filter> {
  const [params, setParams] = useSearchParams();
  const { given } = filterFromParams(schema, params);
  const filter = schema.parse(given);
  const criteria = Object.entries(filter).filter(([name]) => name in given && !ARRANGEMENT.includes(name));

  const changed = (changes: Record<string, string>): URLSearchParams => {
    // The rendered parameters lag behind the address when two changes come in quick succession.
    const next = new URLSearchParams(location.search);
    for (const [name, value] of Object.entries({ page: '', ...changes })) {
      if (value) next.set(name, value);
      else next.delete(name);
    }
    return next;
  };
  return {
    filter,
    criteria: Object.fromEntries(criteria) as UrlFilter<Filter>['criteria'],
    isFiltered: criteria.length > 0,
    set: (changes) => setParams(changed(changes), { preventScrollReset: true }),
    turnTo: (page) => setParams(changed({ page: page > 1 ? String(page) : '' })),
    clear: () => setParams({}),
  };
}
