import { Text, UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { IconArrowDown, IconArrowUp, IconChevronRight, IconTrash } from '../../../ui/icons.tsx';
import classes from './card.module.css';
import { Control } from './control.tsx';

interface CardHeaderProps {
  name: string;
  summary: string;
  handle?: ReactNode;
  isOpen: boolean;
  isFirst: boolean;
  isLast: boolean;
  onToggle: () => void;
  onMove: (step: number) => void;
  /** Absent for a card that must stay. */
  onRemove?: () => void;
}

export function CardHeader(props: CardHeaderProps): ReactNode {
  const { name, summary, handle, isOpen, isFirst, isLast, onToggle, onMove, onRemove } = props;
  return (
    <div className={classes.header}>
      {handle}
      <UnstyledButton className={classes.summary} aria-expanded={isOpen} onClick={onToggle}>
        <IconChevronRight size={16} aria-hidden />
        <span>
          <Text span fw={600} lineClamp={2} style={{ overflowWrap: 'anywhere' }}>
            {name}
          </Text>
          <Text span display="block" size="xs" c="dimmed">
            {summary}
          </Text>
        </span>
      </UnstyledButton>
      <Control
        icon={IconArrowUp}
        label={`Move up: ${name}`}
        aria-disabled={isFirst}
        onClick={() => onMove(-1)}
      />
      <Control
        icon={IconArrowDown}
        label={`Move down: ${name}`}
        aria-disabled={isLast}
        onClick={() => onMove(1)}
      />
      <Control icon={IconTrash} label={`Remove ${name}`} aria-disabled={!onRemove} onClick={onRemove} />
    </div>
  );
}
