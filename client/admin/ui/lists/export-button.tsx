import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { filterToParams, type FilterValues } from '../../../../shared/platform/filter-params.ts';
import { downloadPath, type ListName } from '../../../../shared/reports/lists.ts';
import { useSession } from '../../api/session.ts';
import { useCan } from '../../api/use-can.ts';
import { IconDownload } from '../icons.tsx';

interface ExportButtonProps {
  list: ListName;
  filter: FilterValues;
  label?: string;
}

/** Downloads every row that matches the filter, not only this page. */
export function ExportButton({ list, filter, label = 'Export CSV' }: ExportButtonProps): ReactNode {
  const { org } = useSession();
  if (!useCan()('data.export')) return null;
  const params = filterToParams({ ...filter, page: undefined, pageSize: undefined, org: org.id });
  return (
    <Button
      component="a"
      href={`${downloadPath(list)}?${params.toString()}`}
      variant="default"
      leftSection={<IconDownload size={16} aria-hidden />}
    >
      {label}
    </Button>
  );
}
