import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { PATHS } from '../../paths.ts';
import { Notice } from '../../ui/notice.tsx';
import { LonePage } from '../../ui/pages/lone-page.tsx';
import { TextLink } from '../../ui/text-link.tsx';

export function UnusableLink({ reason }: { reason: string }): ReactNode {
  return (
    <LonePage title="This link cannot be used">
      <Notice tone="error">{reason}</Notice>
      <Text ta="center">
        <TextLink to={PATHS.signIn}>Go to sign in</TextLink>
      </Text>
    </LonePage>
  );
}
