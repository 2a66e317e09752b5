import type { ReactNode } from 'react';
import type { Person } from '../../api/person.ts';
import { contactFacts } from '../../ui/contact-facts.tsx';
import { DayOf } from '../../ui/dates.tsx';
import { Facts } from '../../ui/facts.tsx';
import { Section } from '../../ui/pages/section.tsx';

export function ContactSection({ person }: { person: Person }): ReactNode {
  return (
    <Section title="Contact">
      <Facts
        facts={[
          ...contactFacts(null, person.email, person.phone),
          ['Also known by', person.otherEmails.join('\n')],
          ['Added', <DayOf instant={person.createdAt} />],
        ]}
      />
    </Section>
  );
}
