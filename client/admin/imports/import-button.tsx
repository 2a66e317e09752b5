import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { IMPORT_KINDS, type ImportKindName } from '../../../shared/imports/imports.ts';
import { useCan } from '../api/use-can.ts';
import { PATHS } from '../paths.ts';
import { IconUpload } from '../ui/icons.tsx';

export function useMayImport(): (kind: ImportKindName) => boolean {
  const can = useCan();
  return (kind) => IMPORT_KINDS[kind].needs.every((permission) => can(permission));
}

export function ImportButton({ kind }: { kind: ImportKindName }): ReactNode {
  if (!useMayImport()(kind)) return null;
  return (
    <Button
      component={Link}
      to={`${PATHS.imports}?kind=${kind}`}
      variant="default"
      leftSection={<IconUpload size={16} aria-hidden />}
    >
      Import
    </Button>
  );
}
