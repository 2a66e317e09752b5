/** Ids under a name, oldest first. */
export interface RowLists {
  add(name: string, id: string, createdOf: (id: string) => number): void;
  ids(name: string): readonly string[];
}

export function createRowLists(): RowLists {
  const lists = new Map<string, string[]>();
  return {
    add: (name, id, createdOf) => {
      const ids = lists.get(name);
      // The place is the end, unless a test has turned the clock back.
      if (ids) ids.splice(ids.findLastIndex((other) => createdOf(other) <= createdOf(id)) + 1, 0, id);
      else lists.set(name, [id]);
    },
    ids: (name) => lists.get(name) ?? [],
  };
}
