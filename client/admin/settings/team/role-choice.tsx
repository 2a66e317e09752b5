import { Radio, type RadioGroupProps, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { describeRole } from './describe-role.ts';
import { type Team, useManageableRoles } from './team.ts';

export function RoleChoice({
  team,
  ...group
}: { team: Team } & Omit<RadioGroupProps, 'children'>): ReactNode {
  return (
    <Radio.Group label="Role" {...group}>
      <Stack gap="xs" mt={4}>
        {useManageableRoles(team).map((role) => (
          <Radio key={role.id} value={role.id} label={role.name} description={describeRole(role)} />
        ))}
      </Stack>
    </Radio.Group>
  );
}
