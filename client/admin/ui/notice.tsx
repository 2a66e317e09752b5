import { Alert } from '@mantine/core';
import type { ReactNode } from 'react';
import { IconAlertCircle, IconAlertTriangle, IconCircleCheck, IconInfoCircle } from './icons.tsx';

const TONES = {
  info: { color: 'gray', role: 'note', Picture: IconInfoCircle },
  success: { color: 'pine', role: 'status', Picture: IconCircleCheck },
  warning: { color: 'yellow', role: 'note', Picture: IconAlertTriangle },
  error: { color: 'red', role: 'alert', Picture: IconAlertCircle },
};

export function Notice({ tone, children }: { tone: keyof typeof TONES; children: ReactNode }): ReactNode {
  const { color, role, Picture } = TONES[tone];
  return (
    <Alert color={color} bg={`${color}.0`} role={role} icon={<Picture size={18} aria-hidden />} p="sm">
      {children}
    </Alert>
  );
}
