import { NativeSelect, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { BulkReclassifyInput, BulkResult } from '../../../shared/schemas/plan-change.ts';
import { trpc } from '../api/trpc.ts';
import { BulkAction } from './bulk-action.tsx';

type Filing = Omit<BulkReclassifyInput, 'ids'>;

const KEEP = 'keep';
const NONE = 'none';

interface ReclassifyActionProps {
  ids: string[];
  /** "3 plans" */
  counted: (count: number) => string;
  reclassify: (input: BulkReclassifyInput) => Promise<BulkResult>;
  onFinished: () => void;
  children: string;
}

export function ReclassifyAction({
  ids,
  counted,
  reclassify,
  onFinished,
  children,
}: ReclassifyActionProps): ReactNode {
  const [filing, setFiling] = useState<Filing>({});
  const fields = [
    { name: 'fundId', label: 'Fund', rows: trpc.funds.list.useQuery().data },
    { name: 'categoryId', label: 'Category', rows: trpc.categories.list.useQuery().data },
    { name: 'campaignId', label: 'Campaign', rows: trpc.campaigns.list.useQuery().data },
  ] as const;
  const choose = (name: keyof Filing, value: string): void => {
    const id = value === NONE ? null : value;
    setFiling({ ...filing, [name]: value === KEEP ? undefined : id });
  };
  return (
    <BulkAction
      label="Reclassify"
      title={`Reclassify ${counted(ids.length)}?`}
      run={() => reclassify({ ids, ...filing })}
      describeDone={(count) => `Reclassified ${counted(count)}.`}
      onFinished={onFinished}
    >
      <Text>{children}</Text>
      {fields.map(({ name, label, rows = [] }) => (
        <NativeSelect
          key={name}
          label={label}
          data={[
            { value: KEEP, label: 'Leave as it is' },
            { value: NONE, label: 'None' },
            ...rows.filter(({ archived }) => !archived).map((row) => ({ value: row.id, label: row.name })),
          ]}
          value={filing[name] === null ? NONE : (filing[name] ?? KEEP)}
          onChange={({ target }) => choose(name, target.value)}
        />
      ))}
    </BulkAction>
  );
}
