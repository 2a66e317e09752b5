import { NativeSelect, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { BulkReclassifyInput, BulkResult } from '../../../shared/payments/plan-change-schemas.ts';
import { Refusal } from '../api/failure.ts';
import { trpc } from '../api/trpc.ts';
import { useCan } from '../api/use-can.ts';
import { PersonPicker } from '../ui/fields/person-picker.tsx';
import { BulkAction } from '../ui/lists/bulk-action.tsx';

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
  const can = useCan();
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
      run={() => {
        if (filing.softCreditPersonId === '') throw new Refusal('Choose the person to credit.');
        return reclassify({ ids, ...filing });
      }}
      describeDone={(count) => `Reclassified ${counted(count)}.`}
      onFinished={onFinished}
      onOpen={() => setFiling({})}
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
      {can('people.view') && (
        <SoftCreditField
          value={filing.softCreditPersonId}
          onChange={(softCreditPersonId) => setFiling({ ...filing, softCreditPersonId })}
        />
      )}
    </BulkAction>
  );
}

interface SoftCreditFieldProps {
  /** Empty while a person is still to be chosen. */
  value: Filing['softCreditPersonId'];
  onChange: (value: Filing['softCreditPersonId']) => void;
}

function SoftCreditField({ value, onChange }: SoftCreditFieldProps): ReactNode {
  const choices: Record<string, Filing['softCreditPersonId']> = {
    [KEEP]: undefined,
    [NONE]: null,
    person: '',
  };
  const isPerson = typeof value === 'string';
  const withoutPerson = value === null ? NONE : KEEP;
  return (
    <>
      <NativeSelect
        label="Soft credit"
        data={[
          { value: KEEP, label: 'Leave as it is' },
          { value: NONE, label: 'None' },
          { value: 'person', label: 'A person' },
        ]}
        value={isPerson ? 'person' : withoutPerson}
        onChange={({ target }) => onChange(choices[target.value])}
      />
      {isPerson && <PersonPicker label="Person to credit" onChange={onChange} />}
    </>
  );
}
