import { createHash } from 'node:crypto';

export type Dice = ReturnType<typeof diceOf>;

/** Rolls that depend only on these names, so that nothing rolled under another name can change them. */
export function diceOf(...names: (string | number)[]) {
  const name = names.join('/');
  let rolls = 0;
  const roll = () => createHash('sha256').update(`${name}#${rolls++}`).digest().readUInt32BE() / 2 ** 32;
  const between = (least: number, most: number) => least + Math.floor(roll() * (most - least + 1));
  return {
    roll,
    between,
    of: (...more: (string | number)[]) => diceOf(name, ...more),
    chance: (share: number) => roll() < share,
    pick: <Item>(items: Item[]): Item => items[between(0, items.length - 1)],
    shuffle: <Item>(items: Item[]): Item[] =>
      items
        .map((item) => ({ item, place: roll() }))
        .sort((a, b) => a.place - b.place)
        .map(({ item }) => item),
    weighted<Key extends string>(weights: Record<Key, number>): Key {
      const entries = Object.entries(weights) as [Key, number][];
      let left = roll() * entries.reduce((sum, [, weight]) => sum + weight, 0);
      return entries.find(([, weight]) => (left -= weight) < 0)[0];
    },
  };
}
