import { Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { InvitationView } from '../../../../shared/access/team-schemas.ts';
import { failureOf } from '../../api/failure.ts';
import { trpc } from '../../api/trpc.ts';
import { PATHS } from '../../paths.ts';
import { Notice } from '../../ui/notice.tsx';
import { TextLink } from '../../ui/text-link.tsx';
import { SignInForm } from '../sign-in/sign-in-form.tsx';

export function JoinWithAccount({
  token,
  invitation,
}: {
  token: string;
  invitation: InvitationView;
}): ReactNode {
  const { email, orgId } = invitation;
  const accept = trpc.invitation.accept.useMutation();
  if (accept.isSuccess) {
    return (
      <>
        <Notice tone="success">You have joined. Sign in with your usual password.</Notice>
        <SignInForm email={email} onSignedIn={() => location.replace(PATHS.homeOf(orgId))} />
        <Text ta="center">
          <TextLink to={PATHS.forgotPassword}>Forgot your password?</TextLink>
        </Text>
      </>
    );
  }
  return (
    <>
      <Text>
        You already use Pledgeline as <strong>{email}</strong>, and keep the same password.
      </Text>
      {accept.error && <Notice tone="error">{failureOf(accept.error).message}</Notice>}
      <Button loading={accept.isPending} onClick={() => accept.mutate({ token })}>
        Accept invitation
      </Button>
    </>
  );
}
