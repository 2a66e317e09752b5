import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { failureOf } from '../api/failure.ts';
import { trpc } from '../api/trpc.ts';
import { PATHS } from '../paths.ts';
import { LonePage } from '../ui/lone-page.tsx';
import { Notice } from '../ui/notice.tsx';
import { QueryState } from '../ui/query-state.tsx';
import { TextLink } from '../ui/text-link.tsx';
import { SetupForm } from './setup-form.tsx';

export function SetupPage(): ReactNode {
  const { token = '' } = useParams();
  // Asked once: finishing the setup uses the link up, and that is no error.
  const check = trpc.setup.check.useQuery({ token }, { staleTime: 'static' });
  const { code, message } = failureOf(check.error);

  if (code) {
    return (
      <LonePage title="This link cannot be used">
        <Notice tone="error">{message}</Notice>
        <Text ta="center">
          <TextLink to={PATHS.signIn}>Go to sign in</TextLink>
        </Text>
      </LonePage>
    );
  }
  return (
    <LonePage title="Set up Pledgeline" intro="Create your organization and your own sign-in.">
      <QueryState query={check}>{() => <SetupForm token={token} />}</QueryState>
    </LonePage>
  );
}
