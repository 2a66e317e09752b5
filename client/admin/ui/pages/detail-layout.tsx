import { Flex, Stack } from '@mantine/core';
import type { ReactNode } from 'react';

export function DetailLayout({ aside, children }: { aside: ReactNode; children: ReactNode }): ReactNode {
  return (
    <Flex gap="lg" direction={{ base: 'column', md: 'row' }}>
      <Stack gap="lg" flex={{ md: 2 }} miw={0}>
        {children}
      </Stack>
      <Stack gap="lg" flex={{ md: 1 }} miw={0}>
        {aside}
      </Stack>
    </Flex>
  );
}
