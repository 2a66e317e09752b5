import { Stack, VisuallyHidden } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Problem } from '../problem.tsx';
import { useTypedForm } from '../typed-form.ts';
import { AddButton } from './add-button.tsx';
import { ItemCard } from './item-card.tsx';
import { UndoNotice } from './undo-notice.tsx';

interface CardListProps<Item> {
  path: string;
  /** There is always at least one. */
  items: Item[];
  most: number;
  addLabel: string;
  /** Whether a lone item does without its card. */
  isPlainAlone?: boolean;
  describe: (item: Item) => { key: string; name: string; summary: string };
  create: () => Item;
  children: (item: Item, path: string) => ReactNode;
}

/** A list within a block, whose items are added, moved and removed. */
export function CardList<Item>(props: CardListProps<Item>): ReactNode {
  const { path, items, most, addLabel, isPlainAlone, describe, create, children } = props;
  const form = useTypedForm();
  const [newestKey, setNewestKey] = useState<string | null>(null);
  const [removed, setRemoved] = useState<{ item: Item; index: number } | null>(null);
  const [announcement, setAnnouncement] = useState('');
  const isAlone = items.length === 1;

  function insert(item: Item, index: number): void {
    form.insertListItem(path, item, index);
    setNewestKey(describe(item).key);
    setRemoved(null);
  }
  function remove(item: Item, index: number): void {
    form.removeListItem(path, index);
    setRemoved({ item, index });
  }
  function move(name: string, from: number, to: number): void {
    if (!items[to]) return;
    form.reorderListItem(path, { from, to });
    setAnnouncement(`${name} moved to position ${to + 1} of ${items.length}.`);
  }
  return (
    <Stack gap={isAlone && isPlainAlone ? 'md' : 'xs'}>
      {items.map((item, index) => {
        const { key, name, summary } = describe(item);
        const fields = children(item, `${path}.${index}`);
        if (isAlone && isPlainAlone) return <Stack key={key}>{fields}</Stack>;
        return (
          <ItemCard
            key={key}
            path={`${path}.${index}`}
            name={name}
            summary={summary}
            isNew={key === newestKey}
            startsOpen={isAlone}
            isFirst={index === 0}
            isLast={index === items.length - 1}
            onMove={(step) => move(name, index, index + step)}
            onRemove={isAlone ? undefined : () => remove(item, index)}
          >
            {fields}
          </ItemCard>
        );
      })}
      <Problem path={path} />
      {removed && (
        <UndoNotice
          key={describe(removed.item).key}
          name={describe(removed.item).name}
          onUndo={() => insert(removed.item, removed.index)}
        />
      )}
      {items.length < most && <AddButton label={addLabel} onClick={() => insert(create(), items.length)} />}
      <VisuallyHidden role="status">{announcement}</VisuallyHidden>
    </Stack>
  );
}
