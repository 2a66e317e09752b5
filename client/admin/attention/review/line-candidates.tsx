import { Button, Group, Paper, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { LineExplanation } from '../../../../shared/incoming/bank-statement-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { Facts } from '../../ui/facts.tsx';
import { Notice } from '../../ui/notice.tsx';
import { QueryState } from '../../ui/query-state.tsx';

export type Candidate = LineExplanation['candidates'][number];

interface Props {
  id: string;
  chosen: { personId: string; planId: string };
  onChoose: (candidate: Candidate) => void;
}

/** What a bank statement says of a payment, why that is not enough, and whose it may be. */
export function LineCandidates({ id, chosen, onChoose }: Props): ReactNode {
  return (
    <QueryState query={trpc.review.explain.useQuery({ id })}>
      {({ wording, doubts, candidates }) => (
        <>
          <Facts facts={[['On the statement', wording]]} />
          {doubts.length > 0 && <Notice tone="warning">{doubts.join(' ')}</Notice>}
          {candidates.length > 0 && (
            <Stack gap="xs" role="group" aria-label="Best matches">
              <Text fw={600}>Best matches</Text>
              {candidates.map((candidate) => (
                <CandidateCard
                  key={candidate.plan?.id ?? candidate.person.id}
                  candidate={candidate}
                  isChosen={
                    candidate.person.id === chosen.personId && (candidate.plan?.id ?? '') === chosen.planId
                  }
                  onChoose={() => onChoose(candidate)}
                />
              ))}
            </Stack>
          )}
        </>
      )}
    </QueryState>
  );
}

function CandidateCard({
  candidate,
  isChosen,
  onChoose,
}: {
  candidate: Candidate;
  isChosen: boolean;
  onChoose: () => void;
}): ReactNode {
  const name = `${candidate.person.name} · ${candidate.plan?.name ?? 'A gift by itself'}`;
  const label = isChosen ? 'Chosen' : 'Choose';
  return (
    <Paper bd="var(--line)" p="xs">
      <Group justify="space-between" align="flex-start" wrap="nowrap" gap="xs">
        <div>
          <Text fw={500}>{name}</Text>
          <Text c="dimmed" size="xs">
            {candidate.reasons.join(' ')}
          </Text>
        </div>
        <Button
          variant={isChosen ? 'filled' : 'default'}
          size="xs"
          flex="none"
          aria-label={`${label}: ${name}`}
          onClick={onChoose}
        >
          {label}
        </Button>
      </Group>
    </Paper>
  );
}
