import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Person } from '../../api/person.ts';
import { Item, ItemList } from '../../ui/item-list.tsx';
import { Section } from '../../ui/pages/section.tsx';

function detailOf({ isInUse, expMonth, expYear }: Person['methods'][number]): string {
  const use = isInUse ? 'In use' : 'Not in use';
  return expMonth && expYear ? `${use} · Expiry ${String(expMonth).padStart(2, '0')}/${expYear}` : use;
}

export function MethodsSection({ methods }: Pick<Person, 'methods'>): ReactNode {
  return (
    <Section title="Payment methods">
      {methods.length > 0 ? (
        <ItemList>
          {methods.map((method) => (
            <Item key={method.id} name={method.description} detail={detailOf(method)} />
          ))}
        </ItemList>
      ) : (
        <Text c="dimmed">None is saved.</Text>
      )}
    </Section>
  );
}
