import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Person } from '../../api/person.ts';
import { Section } from '../../ui/pages/section.tsx';
import { PersonGroups } from './person-groups.tsx';
import { PlansSwitch } from './plans-switch.tsx';

export function EligibilitySection({ person }: { person: Person }): ReactNode {
  return (
    <Section title="Eligibility">
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing="lg">
        <PlansSwitch person={person} />
        <PersonGroups person={person} />
      </SimpleGrid>
    </Section>
  );
}
