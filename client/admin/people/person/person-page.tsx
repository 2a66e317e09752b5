import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import type { Person } from '../../api/person.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { PersonGiftAid } from '../../tax/gift-aid/person-gift-aid.tsx';
import { DayOf } from '../../ui/dates.tsx';
import { Notice } from '../../ui/notice.tsx';
import { RecordPage } from '../../ui/pages/record-page.tsx';
import { ContactSection } from './contact-section.tsx';
import { EligibilitySection } from './eligibility-section.tsx';
import { MethodsSection } from './methods-section.tsx';
import { PersonActions } from './person-actions.tsx';
import { PersonContributions } from './person-contributions.tsx';
import { PersonPlans } from './person-plans.tsx';
import { PersonSoftCredits } from './person-soft-credits.tsx';
import { PersonSubmissions } from './person-submissions.tsx';
import { PersonTotals } from './person-totals.tsx';
import { ReceiptsSection } from './receipts-section.tsx';

export function PersonPage({ id }: { id: string }): ReactNode {
  const query = trpc.people.get.useQuery({ id });
  // The address of someone who was merged leads on to the person who stayed.
  if (query.data && query.data.id !== id) return <Navigate to={PATHS.person(query.data.id)} replace />;
  return (
    <RecordPage
      title="Person"
      parent={{ label: 'People', to: PATHS.people }}
      query={query}
      heading={(person) => ({
        title: person.name,
        actions: !person.erasedAt && <PersonActions person={person} />,
      })}
    >
      {(person) => <PersonRecord person={person} />}
    </RecordPage>
  );
}

function PersonRecord({ person }: { person: Person }): ReactNode {
  const isLinked = useCan()('payment_plans.view');
  return (
    <>
      {person.erasedAt && (
        <Notice tone="info">
          This person was erased on <DayOf instant={person.erasedAt} />. Their amounts stay, so that your
          books still add up.
        </Notice>
      )}
      <SimpleGrid cols={{ base: 1, md: person.erasedAt ? 1 : 3 }} spacing="lg">
        <PersonTotals totals={person.totals} plans={person.plans} />
        {!person.erasedAt && (
          <>
            <ContactSection person={person} />
            <MethodsSection methods={person.methods} />
          </>
        )}
      </SimpleGrid>
      {!person.erasedAt && <EligibilitySection person={person} />}
      <PersonGiftAid person={person} />
      <PersonPlans plans={person.plans} isLinked={isLinked} />
      <PersonContributions contributions={person.contributions} />
      {!person.erasedAt && <ReceiptsSection person={person} />}
      <PersonSoftCredits softCredits={person.softCredits} isLinked={isLinked} />
      <PersonSubmissions submissions={person.submissions} isLinked={isLinked} />
    </>
  );
}
