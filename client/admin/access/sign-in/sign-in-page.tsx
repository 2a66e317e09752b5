import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { PATHS } from '../../paths.ts';
import { LonePage } from '../../ui/pages/lone-page.tsx';
import { TextLink } from '../../ui/text-link.tsx';
import { SignInForm } from './sign-in-form.tsx';
import { wantedPage } from './wanted-page.ts';

export function SignInPage(): ReactNode {
  const [params] = useSearchParams();
  return (
    <LonePage title="Sign in">
      <SignInForm onSignedIn={() => location.replace(wantedPage(params))} />
      <Text ta="center">
        <TextLink to={PATHS.forgotPassword}>Forgot your password?</TextLink>
      </Text>
    </LonePage>
  );
}
