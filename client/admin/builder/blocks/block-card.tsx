import { useSortable } from '@dnd-kit/sortable';
import { CSS } from '@dnd-kit/utilities';
import { ActionIcon, Stack, Text, UnstyledButton } from '@mantine/core';
import {
  type Icon,
  IconArrowDown,
  IconArrowUp,
  IconChevronRight,
  IconGripVertical,
  IconTrash,
} from '@tabler/icons-react';
import { type ComponentProps, type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { useFold } from '../../ui/fold.tsx';
import { TemplateFields } from '../payment/template-fields.tsx';
import { hasErrorUnder } from '../problems.ts';
import { useTypedForm } from '../typed-form.ts';
import classes from './block-card.module.css';
import { BLOCK_TYPES } from './block-types.ts';
import { ContentFields } from './content-fields.tsx';
import { nameOf, type TypedBlock } from './typed-block.ts';

const ARROW_STEPS: Partial<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };

interface BlockCardProps {
  block: TypedBlock;
  index: number;
  /** Just added: it starts open, ready to be typed in. */
  isNew: boolean;
  onMove: (step: number) => void;
  onRemove: () => void;
}

export function BlockCard({ block, index, isNew, onMove, onRemove }: BlockCardProps): ReactNode {
  const form = useTypedForm();
  const path = `blocks.${index}`;
  const name = nameOf(block);
  const [isOpen, toggle] = useFold(hasErrorUnder(form.errors, path), isNew);
  const { setNodeRef, attributes, listeners, transform, transition, isDragging } = useSortable({
    id: block.id,
  });

  const fields = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isNew) fields.current?.querySelector('input')?.focus();
  }, [isNew]);

  function moveByArrow(event: KeyboardEvent): void {
    const step = ARROW_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    onMove(step);
  }
  const isLast = index === form.values.blocks.length - 1;
  return (
    <li
      ref={setNodeRef}
      aria-label={name}
      className={classes.card}
      data-dragging={isDragging || undefined}
      style={{ transform: CSS.Translate.toString(transform), transition }}
    >
      <div className={classes.header}>
        <Control
          icon={IconGripVertical}
          label={`Reorder ${name}`}
          className={classes.handle}
          {...attributes}
          {...listeners}
          onKeyDown={moveByArrow}
        />
        <UnstyledButton className={classes.summary} aria-expanded={isOpen} onClick={toggle}>
          <IconChevronRight size={16} aria-hidden />
          <span>
            <Text span display="block" fw={600} truncate>
              {name}
            </Text>
            <Text span display="block" size="xs" c="dimmed" truncate>
              {BLOCK_TYPES[block.type].name}
              {block.type !== 'payment_plan' && block.required && ', required'}
            </Text>
          </span>
        </UnstyledButton>
        <Control
          icon={IconArrowUp}
          label={`Move up: ${name}`}
          aria-disabled={index === 0}
          onClick={() => onMove(-1)}
        />
        <Control
          icon={IconArrowDown}
          label={`Move down: ${name}`}
          aria-disabled={isLast}
          onClick={() => onMove(1)}
        />
        <Control icon={IconTrash} label={`Remove ${name}`} onClick={onRemove} />
      </div>
      {isOpen && (
        <Stack ref={fields} className={classes.fields}>
          {block.type === 'payment_plan' ? (
            block.templates.map((template, place) => (
              <TemplateFields key={place} template={template} path={`${path}.templates.${place}`} />
            ))
          ) : (
            <ContentFields type={block.type} path={path} />
          )}
        </Stack>
      )}
    </li>
  );
}

type ControlProps = Omit<ComponentProps<'button'>, 'color'> & { icon: Icon; label: string };

function Control({ icon: Picture, label, ...button }: ControlProps): ReactNode {
  return (
    <ActionIcon variant="subtle" color="gray" aria-label={label} title={label} {...button}>
      <Picture size={16} aria-hidden />
    </ActionIcon>
  );
}
