import { useSearchParams } from 'react-router';
import type { z } from 'zod';
import type { Paging } from '../../../shared/schemas/values.ts';

export interface UrlFilter<Filter extends Paging> {
  filter: Filter;
  isFiltered: boolean;
  /** Empty text removes the filter. Either way the list goes back to its first page. */
  set: (name: keyof Filter & string, value: string) => void;
  turnTo: (page: number) => void;
  clear: () => void;
}

/** A list's filter, read from the address by the server's own schema. What the schema refuses is ignored. */
export function useUrlFilter<Filter extends Paging>(schema: z.ZodType<Filter>): UrlFilter<Filter> {
  const [params, setParams] = useSearchParams();
  const given = [...params]
    .map(([name, value]) => [name, name === 'page' ? Number(value) : value] as const)
    .filter(([name, value]) => value !== '' && schema.safeParse({ [name]: value }).success);
  const filter = schema.parse(Object.fromEntries(given));

  const changed = (name: string, value: string): URLSearchParams => {
    // The rendered parameters lag behind the address when two changes come in quick succession.
    const next = new URLSearchParams(location.search);
    next.delete('page');
    if (value) next.set(name, value);
    else next.delete(name);
    return next;
  };
  return {
    filter,
    isFiltered: given.some(([name]) => name !== 'page' && name in filter),
    set: (name, value) => setParams(changed(name, value), { preventScrollReset: true }),
    turnTo: (page) => setParams(changed('page', page > 1 ? String(page) : '')),
    clear: () => setParams({}),
  };
}
