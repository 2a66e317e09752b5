import { Paper, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useSession } from '../../../api/session.ts';
import { Section } from '../../../ui/pages/section.tsx';
import { UndoNotice } from '../cards/undo-notice.tsx';
import { Toggle } from '../toggle.tsx';
import { useTypedForm } from '../typed-form.ts';
import { BlockCard } from './block-card.tsx';
import { BlockPalette } from './block-palette.tsx';
import type { BlockType } from './block-types.ts';
import { SortableBlocks } from './sortable-blocks.tsx';
import { nameOf, newBlock, type TypedBlock } from './typed-block.ts';

interface Placed {
  block: TypedBlock;
  index: number;
}

export function BlocksSection(): ReactNode {
  const { currency } = useSession().org;
  const form = useTypedForm();
  const { blocks, title } = form.values;
  const [newestId, setNewestId] = useState<string | null>(null);
  const [removed, setRemoved] = useState<Placed | null>(null);

  function insert({ block, index }: Placed): void {
    form.insertListItem('blocks', block, index);
    setNewestId(block.id);
    setRemoved(null);
  }
  function remove(placed: Placed): void {
    form.removeListItem('blocks', placed.index);
    setRemoved(placed);
  }
  const add = (type: BlockType): void =>
    insert({ block: newBlock(type, title, currency), index: blocks.length });

  return (
    <Section title="Blocks">
      <Paper bg="gray.0" p="sm">
        <Text mb="xs">Every form starts by asking for the payer’s name and e-mail address.</Text>
        <Toggle path="askForPhone" label="Also ask for a phone number" />
      </Paper>
      <SortableBlocks blocks={blocks} onMove={(from, to) => form.reorderListItem('blocks', { from, to })}>
        {(block, index, moveBy) => (
          <BlockCard
            key={block.id}
            block={block}
            index={index}
            isNew={block.id === newestId}
            onMove={moveBy}
            onRemove={() => remove({ block, index })}
          />
        )}
      </SortableBlocks>
      {removed && (
        <UndoNotice key={removed.block.id} name={nameOf(removed.block)} onUndo={() => insert(removed)} />
      )}
      <BlockPalette blocks={blocks} onAdd={add} />
    </Section>
  );
}
