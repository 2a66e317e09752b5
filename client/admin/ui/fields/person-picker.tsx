import { CloseButton, Combobox, TextInput, useCombobox } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { LIMITS } from '../../../../shared/platform/limits.ts';
import { failureOf } from '../../api/failure.ts';
import { trpc } from '../../api/trpc.ts';

const TYPING_PAUSE_MS = 300;
const MOST_MATCHES = 5;

interface PersonPickerProps {
  label: string;
  description?: string;
  error?: ReactNode;
  /** With an empty id while no one is chosen. */
  onChange: (id: string) => void;
}

export function PersonPicker({ onChange, error, ...text }: PersonPickerProps): ReactNode {
  const combobox = useCombobox();
  const [typed, setTyped] = useState('');
  const [isChosen, setIsChosen] = useState(false);
  const [search] = useDebouncedValue(typed.trim(), TYPING_PAUSE_MS);
  const matches = trpc.people.list.useQuery(
    { search, pageSize: MOST_MATCHES },
    { enabled: search !== '' && !isChosen, placeholderData: keepPreviousData },
  );
  const people = (matches.data?.rows ?? []).filter(({ email }) => email !== null);
  const isSearching = matches.isFetching || search !== typed.trim();
  const whenEmpty = matches.error
    ? failureOf(matches.error).message
    : 'No one matches. Add them under People first.';

  function change(name: string, id = ''): void {
    setTyped(name);
    setIsChosen(id !== '');
    onChange(id);
    combobox.resetSelectedOption();
    if (name.trim() && !id) combobox.openDropdown();
    else combobox.closeDropdown();
  }
  return (
    <Combobox
      store={combobox}
      withinPortal={false}
      floatingStrategy="fixed"
      onOptionSubmit={(id) => change(people.find((person) => person.id === id)?.name ?? '', id)}
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          {...text}
          error={error}
          placeholder="Search by name or e-mail"
          maxLength={LIMITS.name}
          value={typed}
          rightSection={isChosen && <CloseButton aria-label={`Remove ${typed}`} onClick={() => change('')} />}
          onChange={({ target }) => change(target.value)}
          // A name that was only typed must not look as if it had been chosen.
          onBlur={() => !isChosen && change('')}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options aria-label="Matching people">
          {people.map(({ id, name, email }) => (
            <Combobox.Option key={id} value={id}>
              {name} · {email}
            </Combobox.Option>
          ))}
        </Combobox.Options>
        {people.length === 0 && (
          <Combobox.Empty role="status">{isSearching ? 'Searching…' : whenEmpty}</Combobox.Empty>
        )}
      </Combobox.Dropdown>
    </Combobox>
  );
}
