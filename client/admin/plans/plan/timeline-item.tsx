import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Outputs } from '../../api/trpc.ts';
import { Moment } from '../../ui/dates.tsx';
import {
  type Icon,
  IconAlertTriangle,
  IconCreditCard,
  IconMail,
  IconPencil,
  IconSignature,
} from '../../ui/icons.tsx';
import classes from './timeline.module.css';

export type Entry = Outputs['plans']['timeline'][number];

const PICTURES: Record<Entry['kind'], Icon> = {
  attempt: IconCreditCard,
  change: IconPencil,
  email: IconMail,
  consent: IconSignature,
};

export function TimelineItem({ entry }: { entry: Entry }): ReactNode {
  const { kind, title, detail, note, by, at, isTrouble } = entry;
  const Picture = isTrouble ? IconAlertTriangle : PICTURES[kind];
  return (
    <li className={classes.item}>
      <span className={classes.picture} data-trouble={isTrouble || undefined}>
        <Picture size={15} aria-hidden />
      </span>
      <div className={classes.story}>
        <div>
          <Text fw={600}>{title}</Text>
          {detail && <Text c="dimmed">{detail}</Text>}
          {note && <Text className={classes.note}>{note}</Text>}
        </div>
        <Text size="xs" c="dimmed">
          {by} · <Moment instant={at} />
        </Text>
      </div>
    </li>
  );
}
