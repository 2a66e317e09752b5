import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Person } from '../../api/person.ts';
import { PATHS } from '../../paths.ts';
import { DayOf } from '../../ui/dates.tsx';
import { Item, ItemList } from '../../ui/item-list.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { TextLink } from '../../ui/text-link.tsx';

export function PersonSubmissions({
  submissions,
  isLinked,
}: Pick<Person, 'submissions'> & { isLinked: boolean }): ReactNode {
  return (
    <Section title="Submissions">
      {submissions.length > 0 ? (
        <ItemList>
          {submissions.map(({ id, formTitle, createdAt }) => (
            <Item
              key={id}
              name={isLinked ? <TextLink to={PATHS.submission(id)}>{formTitle}</TextLink> : formTitle}
              detail={<DayOf instant={createdAt} />}
            />
          ))}
        </ItemList>
      ) : (
        <Text c="dimmed">They have not sent a form.</Text>
      )}
    </Section>
  );
}
