import type { ReactNode } from 'react';
import type { ImportStatus as Status } from '../../../shared/imports/imports.ts';
import { StatusBadge } from '../ui/status-badge.tsx';

const BADGES = {
  draft: 'unimported',
  importing: 'processing',
  activating: 'processing',
  undoing: 'processing',
  imported: 'imported',
  stopped: 'stopped',
  undone: 'undone',
} as const;

export function ImportStatus({ status }: { status: Status }): ReactNode {
  return <StatusBadge status={BADGES[status]} />;
}
