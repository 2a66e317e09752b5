import { Input, SimpleGrid, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { LIMITS } from '../../../../../shared/platform/limits.ts';
import { useSession } from '../../../api/session.ts';
import { AmountInput } from '../../../ui/fields/amount-input.tsx';
import { AddButton } from '../cards/add-button.tsx';
import { Problem } from '../problem.tsx';
import { useTypedForm } from '../typed-form.ts';

export function SuggestedAmounts({ amounts, path }: { amounts: string[]; path: string }): ReactNode {
  const { currency } = useSession().org;
  const form = useTypedForm();
  return (
    <Input.Wrapper label="Suggested amounts" labelElement="div" description="Empty a box to drop its amount.">
      <Stack gap="xs" mt={6}>
        <SimpleGrid cols={{ base: 2, xs: 3 }} spacing="xs">
          {amounts.map((_, place) => (
            <AmountInput
              key={place}
              aria-label={`Suggested amount ${place + 1}`}
              currency={currency}
              {...form.getInputProps(`${path}.${place}`)}
            />
          ))}
        </SimpleGrid>
        <Problem path={path} />
        {amounts.length < LIMITS.suggestedAmounts && (
          <AddButton label="Add an amount" onClick={() => form.insertListItem(path, '')} />
        )}
      </Stack>
    </Input.Wrapper>
  );
}
