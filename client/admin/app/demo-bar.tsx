import { Anchor, Button, Group, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useMatch } from 'react-router';
import { failureOf } from '../api/failure.ts';
import { useSession } from '../api/session.ts';
import { type Outputs, trpc } from '../api/trpc.ts';
import { PATHS } from '../paths.ts';
import { Day } from '../ui/dates.tsx';
import classes from './shell.module.css';

const MOVES = [
  { by: 'day', label: '+1 day' },
  { by: 'month', label: '+1 month' },
  { by: 'next_charge', label: 'Next charge' },
] as const;

function describeMove({ paid, declined, emails }: Outputs['demo']['moveClock']): string {
  const events = [
    paid > 0 && `${paid} ${paid === 1 ? 'payment' : 'payments'} collected`,
    declined > 0 && `${declined} declined`,
    emails > 0 && `${emails} ${emails === 1 ? 'e-mail' : 'e-mails'} sent`,
  ].filter(Boolean);
  return events.length > 0 ? `All plans: ${events.join(', ')}.` : 'The clock moved. Nothing was due.';
}

export function DemoBar({ mailboxUrl }: { mailboxUrl: string }): ReactNode {
  const { today } = useSession().org;
  const planId = useMatch(PATHS.plan(':id'))?.params.id;
  const [news, setNews] = useState('Move the clock to see plans get paid.');
  const onError = (error: unknown): void => setNews(failureOf(error).message);
  const move = trpc.demo.moveClock.useMutation({
    onError,
    onSuccess: (moved) => setNews(describeMove(moved)),
  });
  const decline = trpc.demo.declineNextCharge.useMutation({
    onError,
    onSuccess: () => setNews('This plan’s next charge will be declined.'),
  });

  // The buttons are never disabled, so that the keyboard's focus stays on one for the next press.
  const isBusy = move.isPending || decline.isPending;
  const control = (label: string, act: () => void): ReactNode => (
    <Button
      key={label}
      variant="default"
      size="xs"
      px={10}
      aria-disabled={isBusy}
      onClick={isBusy ? undefined : act}
    >
      {label}
    </Button>
  );
  return (
    <section aria-label="Demo" className={classes.demo}>
      <Text fw={600}>
        Demo date: <Day date={today} />
      </Text>
      <Group gap={6}>
        {MOVES.map(({ by, label }) => control(label, () => move.mutate({ by, planId })))}
        {planId && control('Decline next charge', () => decline.mutate({ planId }))}
      </Group>
      <Text role="status" size="xs" c="gray.8" flex="1 1 180px">
        {move.isPending ? 'Moving the clock…' : news}
      </Text>
      <Anchor href={mailboxUrl} target="_blank" rel="noreferrer" fw={600} py={2}>
        Open mailbox
      </Anchor>
    </section>
  );
}
