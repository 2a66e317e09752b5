import { ActionIcon, Group, NativeSelect } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { failureOf } from '../../api/failure.ts';
import { useCan } from '../../api/use-can.ts';
import { IconPlus } from '../icons.tsx';
import { type Kind, KINDS } from './kinds.ts';
import { NameDialog } from './name-dialog.tsx';

interface ClassificationSelectProps {
  kind: Kind;
  /** Empty for none. */
  value?: string;
  error?: ReactNode;
  onChange: (id: string) => void;
}

export function ClassificationSelect({ kind, value, error, onChange }: ClassificationSelectProps): ReactNode {
  const { label, api } = KINDS[kind];
  const can = useCan();
  const list = api.list.useQuery();
  const [isAdding, adding] = useDisclosure();
  const options = (list.data ?? [])
    .filter(({ id, archived }) => !archived || id === value)
    .map(({ id, name, archived }) => ({ value: id, label: archived ? `${name} (archived)` : name }));
  return (
    <>
      <NativeSelect
        label={label}
        data={[{ value: '', label: list.isPending ? 'Loading…' : 'None' }, ...options]}
        value={value}
        error={error ?? (list.isLoadingError && failureOf(list.error).message)}
        onChange={({ target }) => onChange(target.value)}
        styles={{ wrapper: { flex: 1 } }}
        inputContainer={(select) => (
          <Group gap={6} wrap="nowrap" align="flex-start">
            {select}
            {can('settings.manage') && (
              <ActionIcon
                variant="default"
                size={36}
                aria-label={`New ${kind}`}
                title={`New ${kind}`}
                onClick={adding.open}
              >
                <IconPlus size={16} aria-hidden />
              </ActionIcon>
            )}
          </Group>
        )}
      />
      <NameDialog kind={kind} isOpen={isAdding} onClose={adding.close} onSaved={({ id }) => onChange(id)} />
    </>
  );
}
