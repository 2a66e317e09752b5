import { Box, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ImportOutlook } from '../../../shared/imports/import-schemas.ts';
import { useSession } from '../api/session.ts';
import { DataTable } from '../ui/tables/data-table.tsx';

export function Outlook({ outlook: { sentences, charges } }: { outlook: ImportOutlook }): ReactNode {
  const { locale } = useSession().org;
  return (
    <Stack gap="xs">
      {sentences.map((sentence) => (
        <Text key={sentence}>{sentence}</Text>
      ))}
      {charges.length > 0 && (
        <Box maw={480}>
          <DataTable
            label="First charges"
            rows={charges.map((charge) => ({ ...charge, id: charge.when }))}
            columns={[
              { header: 'First charge', cell: ({ when }) => when },
              { header: 'Plans', kind: 'number', cell: ({ count }) => count.toLocaleString(locale) },
              { header: 'Amount', kind: 'number', isProminent: true, cell: ({ amount }) => amount },
            ]}
          />
        </Box>
      )}
    </Stack>
  );
}
