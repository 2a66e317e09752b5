import { Box, Group, Paper, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Person } from '../../api/person.ts';
import { useSession } from '../../api/session.ts';
import { Money } from '../../ui/money.tsx';

const FIGURES = [
  { key: 'balanceCents', label: 'Balance', meaning: 'Still to pay on their plans' },
  { key: 'paidCents', label: 'Total paid', meaning: 'After any refunds' },
] as const;

export function PersonTotals({ totals, plans }: Pick<Person, 'totals' | 'plans'>): ReactNode {
  const { currency } = useSession().org;
  const accounts = totals.length > 0 ? totals : [{ currency, balanceCents: 0, paidCents: 0 }];
  return (
    <Paper
      component="section"
      aria-label="Totals"
      bd="var(--line)"
      radius="var(--card-radius)"
      p={{ base: 'md', sm: 'lg' }}
    >
      <Group align="flex-start">
        {FIGURES.map(({ key, label, meaning }) => (
          <Box key={key} flex="1 1 140px">
            <Text fw={500}>{label}</Text>
            {accounts.map((account) => (
              <Text key={account.currency} fz={{ base: 20, sm: 24 }} fw={650}>
                <Money cents={account[key]} currency={account.currency} />
              </Text>
            ))}
            <Text c="dimmed" size="xs">
              {meaning}
            </Text>
          </Box>
        ))}
      </Group>
      {accounts.map(({ currency: code }) => {
        const cents = plans
          .filter((plan) => plan.currency === code && plan.pledgedCents > 0)
          .reduce((sum, plan) => sum + plan.remainingAmountCents, 0);
        return (
          cents > 0 && (
            <Text key={code} c="dimmed" size="xs" mt="sm">
              <Money cents={cents} currency={code} /> of the balance is pledged, and is not a debt.
            </Text>
          )
        );
      })}
      {plans.some(({ kind }) => kind === 'recurring') && (
        <Text c="dimmed" size="xs" mt="sm">
          A recurring gift is not owed, so it is no part of the balance.
        </Text>
      )}
    </Paper>
  );
}
