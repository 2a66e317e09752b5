import { Stack } from '@mantine/core';
import { type ReactNode, useEffect, useRef } from 'react';
import classes from './card.module.css';

/** A card that was just added is ready to be typed in. */
export function CardFields({
  isNew,
  isOpen,
  children,
}: {
  isNew: boolean;
  isOpen: boolean;
  children: ReactNode;
}): ReactNode {
  const fields = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isNew) fields.current?.querySelector<HTMLElement>('input:not([type=checkbox])')?.focus();
  }, [isNew]);
  return (
    isOpen && (
      <Stack ref={fields} className={classes.fields}>
        {children}
      </Stack>
    )
  );
}
