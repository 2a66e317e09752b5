import { Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { LIMITS } from '../../../../shared/platform/limits.ts';
import type { Person, PersonFormProps } from '../../api/person.ts';
import { trpc } from '../../api/trpc.ts';
import { Item, ItemList } from '../../ui/item-list.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { RowButton } from '../../ui/tables/row-button.tsx';
import { MergeForm } from './merge-form.tsx';

const TYPING_PAUSE_MS = 300;
const MOST_MATCHES = 8;

export function MergeSteps(props: PersonFormProps): ReactNode {
  const [otherId, setOtherId] = useState<string | null>(null);
  return otherId ? (
    <ConfirmStep {...props} otherId={otherId} />
  ) : (
    <SearchStep person={props.person} onChoose={setOtherId} />
  );
}

function SearchStep({ person, onChoose }: { person: Person; onChoose: (id: string) => void }): ReactNode {
  const [typed, setTyped] = useState(person.name);
  const [search] = useDebouncedValue(typed.trim(), TYPING_PAUSE_MS);
  const matches = trpc.people.list.useQuery(
    { search, pageSize: MOST_MATCHES },
    { placeholderData: keepPreviousData },
  );
  return (
    <Stack pb="xs">
      <TextInput
        type="search"
        label="Find the duplicate"
        description="Search by name, e-mail or phone."
        maxLength={LIMITS.name}
        data-autofocus
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <QueryState query={matches}>
        {({ rows }) => {
          const others = rows.filter(({ id, email }) => id !== person.id && email !== null);
          if (others.length === 0)
            return (
              <Text c="dimmed" role="status">
                No one else matches. Try part of the name.
              </Text>
            );
          return (
            <ItemList>
              {others.map(({ id, name, email }) => (
                <Item key={id} name={name} detail={email}>
                  <RowButton label="Choose" onClick={() => onChoose(id)} />
                </Item>
              ))}
            </ItemList>
          );
        }}
      </QueryState>
    </Stack>
  );
}

function ConfirmStep({ otherId, ...props }: PersonFormProps & { otherId: string }): ReactNode {
  const other = trpc.people.get.useQuery({ id: otherId });
  return <QueryState query={other}>{(found) => <MergeForm {...props} other={found} />}</QueryState>;
}
