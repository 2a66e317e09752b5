import {
  type Announcements,
  closestCenter,
  type CollisionDetection,
  DndContext,
  type DragEndEvent,
  PointerSensor,
  pointerWithin,
  useSensor,
  useSensors,
} from '@dnd-kit/core';
import { restrictToVerticalAxis } from '@dnd-kit/modifiers';
import { SortableContext, verticalListSortingStrategy } from '@dnd-kit/sortable';
import { Stack, VisuallyHidden } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { nameOf, type TypedBlock } from './typed-block.ts';

const POINTER = { activationConstraint: { distance: 4 } };

const silence = (): undefined => undefined;
const ACCESSIBILITY = {
  screenReaderInstructions: { draggable: 'Drag this block, or move it with the up and down arrow keys.' },
  // A move is announced below in the same words however it was made. dnd-kit's own would read out ids.
  announcements: {
    onDragStart: silence,
    onDragOver: silence,
    onDragEnd: silence,
    onDragCancel: silence,
  } satisfies Announcements,
};

/** An open block can be taller than the screen, so the pointer says more than the block's center does. */
const underPointer: CollisionDetection = (layout) => {
  const hits = pointerWithin(layout);
  return hits.length > 0 ? hits : closestCenter(layout);
};

interface SortableBlocksProps {
  blocks: TypedBlock[];
  onMove: (from: number, to: number) => void;
  children: (block: TypedBlock, index: number, moveBy: (step: number) => void) => ReactNode;
}

export function SortableBlocks({ blocks, onMove, children }: SortableBlocksProps): ReactNode {
  const sensors = useSensors(useSensor(PointerSensor, POINTER));
  const [announcement, setAnnouncement] = useState('');

  function move(from: number, to: number): void {
    const block = blocks[from];
    if (!block || !blocks[to] || from === to) return;
    onMove(from, to);
    setAnnouncement(`${nameOf(block)} moved to position ${to + 1} of ${blocks.length}.`);
  }
  function drop({ active, over }: DragEndEvent): void {
    const indexOf = (id: unknown): number => blocks.findIndex((block) => block.id === id);
    move(indexOf(active.id), indexOf(over?.id));
  }

  if (blocks.length === 0) return null;
  return (
    <DndContext
      sensors={sensors}
      collisionDetection={underPointer}
      modifiers={[restrictToVerticalAxis]}
      accessibility={ACCESSIBILITY}
      onDragEnd={drop}
    >
      <SortableContext items={blocks} strategy={verticalListSortingStrategy}>
        <Stack component="ol" aria-label="Blocks" gap="xs" m={0} p={0}>
          {blocks.map((block, index) => children(block, index, (step) => move(index, index + step)))}
        </Stack>
      </SortableContext>
      <VisuallyHidden role="status">{announcement}</VisuallyHidden>
    </DndContext>
  );
}
