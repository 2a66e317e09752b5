import { Button, Group, Modal } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { replaceBackupCodes, stopTwoFactor } from '../../api/auth.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { Section } from '../../ui/pages/section.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { BackupCodes } from './backup-codes.tsx';
import { PasswordCheck } from './password-check.tsx';
import { TurnOnTwoFactor } from './turn-on-two-factor.tsx';

const TASKS = {
  turnOn: { label: 'Set up', title: 'Set up two-factor sign-in', Steps: TurnOnTwoFactor },
  replaceCodes: { label: 'New backup codes', title: 'New backup codes', Steps: ReplaceCodes },
  turnOff: { label: 'Turn off', title: 'Turn off two-factor sign-in?', Steps: TurnOff },
};

export function TwoFactorSection(): ReactNode {
  const isOn = useSession().user.twoFactorEnabled;
  const { session } = trpc.useUtils();
  const [task, setTask] = useState(TASKS.turnOn);
  const [isOpen, { open, close }] = useDisclosure(false, { onClose: () => void session.invalidate() });
  return (
    <Section
      title="Two-factor sign-in"
      description="Asks for a code from your phone as well as your password, so that a stolen password is not enough."
      action={<StatusBadge status={isOn ? 'on' : 'off'} />}
    >
      <Group gap="xs">
        {(isOn ? [TASKS.replaceCodes, TASKS.turnOff] : [TASKS.turnOn]).map((each) => (
          <Button
            key={each.label}
            variant="default"
            onClick={() => {
              setTask(each);
              open();
            }}
          >
            {each.label}
          </Button>
        ))}
      </Group>
      {/* A stray click must not take away codes that are shown only once. */}
      <Modal opened={isOpen} onClose={close} closeOnClickOutside={false} title={task.title}>
        <task.Steps onClose={close} />
      </Modal>
    </Section>
  );
}

function ReplaceCodes({ onClose }: { onClose: () => void }): ReactNode {
  const [replaced, setReplaced] = useState<{ backupCodes: string[] } | null>(null);
  if (replaced) return <BackupCodes codes={replaced.backupCodes} onClose={onClose} />;
  return (
    <PasswordCheck
      submitLabel="Replace codes"
      onSubmit={(password) => replaceBackupCodes(password).then(setReplaced)}
      onCancel={onClose}
    >
      The backup codes that you have now will stop working.
    </PasswordCheck>
  );
}

function TurnOff({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <PasswordCheck
      submitLabel="Turn off"
      onSubmit={(password) => stopTwoFactor(password).then(onClose)}
      onCancel={onClose}
    >
      Your password alone will sign you in, and your backup codes will stop working.
    </PasswordCheck>
  );
}
