import { Container, Modal, Stack, Text } from '@mantine/core';
import { useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { Navigate, useLocation } from 'react-router';
import { SignInForm } from '../access/sign-in/sign-in-form.tsx';
import { signInPathFor } from '../access/sign-in/wanted-page.ts';
import { chosenOrgId, isOrgLinked, stayInOrg, switchOrg } from '../api/chosen-org.ts';
import { failureOf } from '../api/failure.ts';
import { SessionContext } from '../api/session.ts';
import { trpc } from '../api/trpc.ts';
import { QueryState } from '../ui/query-state.tsx';
import { NoAccessPage } from './no-access-page.tsx';

export function RequireSession({ children }: { children: ReactNode }): ReactNode {
  const session = trpc.session.get.useQuery();
  const wanted = useLocation();
  const { code } = failureOf(session.error);

  const orgId = session.data?.org.id;
  useEffect(() => {
    if (orgId) stayInOrg(orgId);
  }, [orgId]);

  // A choice left in this browser may be old or someone else's, so it is dropped without a word.
  const isChoiceStale = code === 'FORBIDDEN' && !orgId && !isOrgLinked && chosenOrgId() !== null;
  useEffect(() => {
    if (isChoiceStale) switchOrg(null);
  }, [isChoiceStale]);

  if (code === 'FORBIDDEN') return !isChoiceStale && <NoAccessPage />;
  if (session.data) {
    return (
      <SessionContext value={session.data}>
        {children}
        {code === 'UNAUTHORIZED' && <SignInAgain email={session.data.user.email} />}
      </SessionContext>
    );
  }
  if (code === 'UNAUTHORIZED') return <Navigate to={signInPathFor(wanted)} replace />;
  return (
    <Container component="main" size="sm" py="15vh">
      <QueryState query={session}>{() => null}</QueryState>
    </Container>
  );
}

/** Over the page and not in its place, so that unsaved work outlives the session. */
function SignInAgain({ email }: { email: string }): ReactNode {
  const queryClient = useQueryClient();
  return (
    <Modal
      opened
      onClose={() => undefined}
      withCloseButton={false}
      title="Sign in again"
      overlayProps={{ blur: 12 }}
    >
      <Stack>
        <Text c="dimmed">You have been signed out. Sign in to carry on where you were.</Text>
        <SignInForm email={email} onSignedIn={() => queryClient.invalidateQueries()} />
      </Stack>
    </Modal>
  );
}
