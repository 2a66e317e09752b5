import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './shell.module.css';

export function HoldBanner({ reason }: { reason: string }): ReactNode {
  return (
    <section aria-label="Payments on hold" className={classes.hold}>
      <Text c="red.9">
        <strong>Payments and e-mail are on hold.</strong> {reason}
      </Text>
    </section>
  );
}
