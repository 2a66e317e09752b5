import { useState } from 'react';
import { LIMITS } from '../../../../shared/platform/limits.ts';

export interface Selection<Row> {
  rows: Row[];
  isFull: boolean;
  has: (row: Row) => boolean;
  toggle: (rows: Row[], isChosen: boolean) => void;
  clear: () => void;
}

/** Outlasts paging and sorting, but not other criteria: nothing is done to a row that the filters now hide. */
export function useSelection<Row extends { id: string }>(criteria: object): Selection<Row> {
  const [chosen, setChosen] = useState<Row[]>([]);
  const key = JSON.stringify(criteria);
  const [chosenUnder, setChosenUnder] = useState(key);
  if (key !== chosenUnder) {
    setChosenUnder(key);
    setChosen([]);
  }
  const isAmong = (rows: Row[], { id }: Row): boolean => rows.some((row) => row.id === id);
  return {
    rows: chosen,
    isFull: chosen.length >= LIMITS.pageSize,
    has: (row) => isAmong(chosen, row),
    toggle: (rows, isChosen) => {
      const others = chosen.filter((row) => !isAmong(rows, row));
      setChosen(isChosen ? [...others, ...rows].slice(0, LIMITS.pageSize) : others);
    },
    clear: () => setChosen([]),
  };
}
