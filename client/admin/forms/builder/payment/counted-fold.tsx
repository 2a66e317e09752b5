import { Badge, Box } from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';
import { Fold } from '../../../ui/fold.tsx';
import classes from './payment.module.css';

/** Says how many of its settings differ from the usual, so that none is in force unseen. */
export function CountedFold({ count, ...fold }: ComponentProps<typeof Fold> & { count: number }): ReactNode {
  return (
    <Box className={classes.fold}>
      <Fold {...fold} />
      {count > 0 && (
        <Badge variant="light" tt="none" className={classes.hint}>
          {count} set
        </Badge>
      )}
    </Box>
  );
}
