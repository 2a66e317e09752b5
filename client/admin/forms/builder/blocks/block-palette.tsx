import { Button, Group, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { takesPayment } from '../../../../../shared/forms/takes-payment.ts';
import { LIMITS } from '../../../../../shared/platform/limits.ts';
import { BLOCK_TYPES, type BlockType } from './block-types.ts';
import type { TypedBlock } from './typed-block.ts';

interface BlockPaletteProps {
  blocks: TypedBlock[];
  onAdd: (type: BlockType) => void;
}

export function BlockPalette({ blocks, onAdd }: BlockPaletteProps): ReactNode {
  if (blocks.length >= LIMITS.blocksPerForm) {
    return <Text c="dimmed">A form can have at most {LIMITS.blocksPerForm} blocks.</Text>;
  }
  const hasPayment = blocks.some(takesPayment);
  const types = (Object.keys(BLOCK_TYPES) as BlockType[]).filter(
    (type) => !takesPayment({ type }) || !hasPayment,
  );
  return (
    <Stack gap="xs">
      <Title order={3}>Add a block</Title>
      <Group gap={6}>
        {types.map((type) => {
          const { name, Picture } = BLOCK_TYPES[type];
          return (
            <Button
              key={type}
              variant={takesPayment({ type }) ? 'light' : 'default'}
              size="xs"
              leftSection={<Picture size={15} aria-hidden />}
              aria-label={`Add ${name} block`}
              onClick={() => onAdd(type)}
            >
              {name}
            </Button>
          );
        })}
      </Group>
    </Stack>
  );
}
