import { useSortable } from '@dnd-kit/sortable';
import { CSS } from '@dnd-kit/utilities';
import type { KeyboardEvent, ReactNode } from 'react';
import { takesPayment } from '../../../../../shared/forms/takes-payment.ts';
import { useFold } from '../../../ui/fold.tsx';
import { IconGripVertical } from '../../../ui/icons.tsx';
import { CardFields } from '../cards/card-fields.tsx';
import { CardHeader } from '../cards/card-header.tsx';
import classes from '../cards/card.module.css';
import { Control } from '../cards/control.tsx';
import { GivingFields } from '../giving/giving-fields.tsx';
import { PaymentFields } from '../payment/payment-fields.tsx';
import { hasErrorUnder } from '../problems.ts';
import { useTypedForm } from '../typed-form.ts';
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

  function moveByArrow(event: KeyboardEvent): void {
    const step = ARROW_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    onMove(step);
  }
  const isRequired = !takesPayment(block) && block.required;
  return (
    <li
      ref={setNodeRef}
      aria-label={name}
      className={classes.card}
      data-dragging={isDragging || undefined}
      style={{ transform: CSS.Translate.toString(transform), transition }}
    >
      <CardHeader
        name={name}
        summary={`${BLOCK_TYPES[block.type].name}${isRequired ? ', required' : ''}`}
        handle={
          <Control
            icon={IconGripVertical}
            label={`Reorder ${name}`}
            className={classes.handle}
            {...attributes}
            {...listeners}
            onKeyDown={moveByArrow}
          />
        }
        isOpen={isOpen}
        isFirst={index === 0}
        isLast={index === form.values.blocks.length - 1}
        onToggle={toggle}
        onMove={onMove}
        onRemove={onRemove}
      />
      <CardFields isNew={isNew} isOpen={isOpen}>
        {block.type === 'payment_plan' && <PaymentFields block={block} path={path} />}
        {block.type === 'giving' && <GivingFields block={block} path={path} />}
        {!takesPayment(block) && <ContentFields type={block.type} path={path} />}
      </CardFields>
    </li>
  );
}
