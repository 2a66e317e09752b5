import type { ComponentProps, ReactNode } from 'react';
import { useFold } from '../../../ui/fold.tsx';
import { hasErrorUnder } from '../problems.ts';
import { useTypedForm } from '../typed-form.ts';
import { CardFields } from './card-fields.tsx';
import { CardHeader } from './card-header.tsx';
import classes from './card.module.css';

interface ItemCardProps extends Omit<ComponentProps<typeof CardHeader>, 'isOpen' | 'onToggle'> {
  path: string;
  isNew: boolean;
  startsOpen: boolean;
  children: ReactNode;
}

export function ItemCard({ path, isNew, startsOpen, children, ...header }: ItemCardProps): ReactNode {
  const [isOpen, toggle] = useFold(hasErrorUnder(useTypedForm().errors, path), isNew || startsOpen);
  return (
    <div role="group" aria-label={header.name} className={`${classes.card} ${classes.item}`}>
      <CardHeader {...header} isOpen={isOpen} onToggle={toggle} />
      <CardFields isNew={isNew} isOpen={isOpen}>
        {children}
      </CardFields>
    </div>
  );
}
