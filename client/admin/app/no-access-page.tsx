import { Button, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { leave } from '../access/sign-in/leave.ts';
import { chosenOrgId, switchOrg } from '../api/chosen-org.ts';
import { LonePage } from '../ui/pages/lone-page.tsx';

const NOT_IN_THIS_ONE = {
  title: 'You are not on this organization’s staff',
  intro:
    'You may have been removed, or be signed in with another e-mail address. One of its admins can invite you.',
  onward: 'Go to your own organization',
};

const NOT_IN_ANY = {
  title: 'You are not on any organization’s staff',
  intro: 'Your sign-in still works. Ask an admin to invite you, then open the link in their e-mail.',
  onward: 'Check again',
};

export function NoAccessPage(): ReactNode {
  const { title, intro, onward } = chosenOrgId() ? NOT_IN_THIS_ONE : NOT_IN_ANY;
  return (
    <LonePage title={title} intro={intro}>
      <Stack gap="xs">
        <Button onClick={() => switchOrg(null)}>{onward}</Button>
        <Button variant="default" onClick={leave}>
          Sign out
        </Button>
      </Stack>
    </LonePage>
  );
}
