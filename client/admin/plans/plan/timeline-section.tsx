import { Button, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { timelineEntry } from '../../../../shared/reports/history-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { TabsFilter } from '../../ui/lists/filters.tsx';
import { useUrlFilter } from '../../ui/lists/use-url-filter.ts';
import { Section } from '../../ui/pages/section.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { type Entry, TimelineItem } from './timeline-item.tsx';
import classes from './timeline.module.css';

const FIRST_SHOWN = 6;
const MORE_SHOWN = 25;

const timelineFilter = timelineEntry.pick({ kind: true }).partial();

const TABS: { value: Entry['kind'] | ''; label: string }[] = [
  { value: '', label: 'All' },
  { value: 'attempt', label: 'Charges' },
  { value: 'change', label: 'Changes' },
  { value: 'email', label: 'E-mails' },
  { value: 'consent', label: 'Consent' },
];

export function TimelineSection({ planId }: { planId: string }): ReactNode {
  const { filter, set } = useUrlFilter(timelineFilter);
  const { kind } = filter;
  return (
    <Section title="Timeline">
      <TabsFilter label="Kind of event" tabs={TABS} value={kind} onChange={(value) => set({ kind: value })} />
      <QueryState query={trpc.plans.timeline.useQuery({ planId })}>
        {(entries) => <Timeline key={kind} entries={entries.filter((each) => !kind || each.kind === kind)} />}
      </QueryState>
    </Section>
  );
}

function Timeline({ entries }: { entries: Entry[] }): ReactNode {
  const [shownCount, setShownCount] = useState(FIRST_SHOWN);
  const moreCount = Math.min(entries.length - shownCount, MORE_SHOWN);
  if (entries.length === 0) return <Text c="dimmed">Nothing of this kind has happened yet.</Text>;
  return (
    <>
      <ol className={classes.timeline}>
        {entries.slice(0, shownCount).map((entry) => (
          <TimelineItem key={entry.id} entry={entry} />
        ))}
      </ol>
      {moreCount > 0 && (
        <Button
          variant="default"
          size="xs"
          w="fit-content"
          onClick={() => setShownCount(shownCount + MORE_SHOWN)}
        >
          Show {moreCount} earlier
        </Button>
      )}
    </>
  );
}
