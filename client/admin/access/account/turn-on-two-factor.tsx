import { Code, Stack, Text } from '@mantine/core';
import { QRCodeSVG } from 'qrcode.react';
import { type ReactNode, useState } from 'react';
import { startTwoFactor, type TwoFactorSetup } from '../../api/auth.ts';
import { CodeForm } from '../sign-in/code-form.tsx';
import { BackupCodes } from './backup-codes.tsx';
import { PasswordCheck } from './password-check.tsx';

export function TurnOnTwoFactor({ onClose }: { onClose: () => void }): ReactNode {
  const [setup, setSetup] = useState<TwoFactorSetup | null>(null);
  const [isVerified, setIsVerified] = useState(false);

  if (!setup) {
    return (
      <PasswordCheck
        submitLabel="Continue"
        onSubmit={(password) => startTwoFactor(password).then(setSetup)}
        onCancel={onClose}
      >
        You will need an authenticator app on your phone, such as Google Authenticator or 1Password.
      </PasswordCheck>
    );
  }
  if (isVerified) return <BackupCodes codes={setup.backupCodes} onClose={onClose} />;

  const key = new URL(setup.totpURI).searchParams.get('secret') ?? '';
  return (
    <Stack>
      <Text>Scan this with your authenticator app, or type in the key below it.</Text>
      <QRCodeSVG
        value={setup.totpURI}
        size={196}
        marginSize={2}
        title="QR code for your authenticator app"
        style={{ alignSelf: 'center' }}
      />
      <Code ta="center" p="xs" fz="sm">
        {key.match(/.{1,4}/g)?.join(' ')}
      </Code>
      <CodeForm source="totp" submitLabel="Turn on" onVerified={() => setIsVerified(true)} />
    </Stack>
  );
}
