import { Group, Stack, Text, Title } from '@mantine/core';
import { type ReactNode, useId } from 'react';
import type { Figure } from '../../../shared/reports/report-schemas.ts';
import { useSession } from '../api/session.ts';
import { Day } from '../ui/dates.tsx';
import { FigureAmount, FigureCount, FigureLink, LinkedAmount } from './figure-link.tsx';
import classes from './figures.module.css';
import { useReport } from './report-context.ts';

/** `covers` is whether these figures cover the chosen period, or say how things stand today. A mix has a title instead. */
type CardsProps = { children: ReactNode } & (
  { covers: 'period' | 'today'; title?: never } | { covers?: never; title: string }
);

export function Cards({ covers, title, children }: CardsProps): ReactNode {
  const { from, to, today } = useReport();
  return (
    <Stack gap="xs">
      <Group gap="0 8px" align="baseline">
        <Title order={2}>{title ?? (covers === 'period' ? 'In this period' : 'As of today')}</Title>
        <Text c="dimmed">
          {covers === 'period' && (
            <>
              <Day date={from} /> – <Day date={to} />
            </>
          )}
          {covers === 'today' && <Day date={today} />}
        </Text>
      </Group>
      <div className={classes.cards}>{children}</div>
    </Stack>
  );
}

interface CardProps {
  label: string;
  value: ReactNode;
  detail: ReactNode;
  /** How it is counted, in a line. */
  children: ReactNode;
}

export function Card({ label, value, detail, children }: CardProps): ReactNode {
  const labelId = useId();
  return (
    <div role="group" aria-labelledby={labelId} className={classes.card}>
      <Title order={3} id={labelId} c="dimmed" fw={600}>
        {label}
      </Title>
      <div className={classes.value}>{value}</div>
      <Text component="div">{detail}</Text>
      <Text c="dimmed" size="xs" mt={8}>
        {children}
      </Text>
    </div>
  );
}

type FigureCardProps = Pick<CardProps, 'label' | 'children'> & { figure: Figure };

export function AmountCard({ figure, ...card }: FigureCardProps): ReactNode {
  return <Card {...card} value={<LinkedAmount figure={figure} />} detail={<FigureCount figure={figure} />} />;
}

const SUM_WORDS: Partial<Record<Figure['sumOf'], string>> = {
  remainingAmountCents: 'remaining',
  monthlyCents: 'a month',
};

export function CountCard({ figure, ...card }: FigureCardProps): ReactNode {
  const { locale } = useSession().org;
  return (
    <Card
      {...card}
      value={<FigureLink figure={figure}>{figure.count.toLocaleString(locale)}</FigureLink>}
      detail={
        <>
          <FigureAmount figure={figure} /> {SUM_WORDS[figure.sumOf] ?? 'in all'}
        </>
      }
    />
  );
}

type Part = [words: string, figure: Figure];

/** The share of `part` in the rows of both, each of which leads to its own. */
export function RateCard({
  part,
  rest,
  ...card
}: Pick<CardProps, 'label' | 'children'> & { part: Part; rest: Part }): ReactNode {
  const { locale } = useSession().org;
  const whole = part[1].count + rest[1].count;
  // Rounded down, so that one decline in thousands is never shown as 100%.
  const rate = (Math.floor((part[1].count * 1000) / whole) / 1000).toLocaleString(locale, {
    style: 'percent',
    maximumFractionDigits: 1,
  });
  const parts = [part, rest].map(([words, figure]) => (
    <div key={words}>
      <FigureLink figure={figure}>
        {figure.count.toLocaleString(locale)} {words}
      </FigureLink>
    </div>
  ));
  return <Card {...card} value={whole > 0 ? rate : 'None yet'} detail={<Stack gap={4}>{parts}</Stack>} />;
}
