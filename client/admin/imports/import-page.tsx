import type { ReactNode } from 'react';
import { IMPORT_KINDS, WORKING_STATUSES } from '../../../shared/imports/imports.ts';
import { trpc } from '../api/trpc.ts';
import { PATHS } from '../paths.ts';
import { RecordPage } from '../ui/pages/record-page.tsx';
import { DraftSteps } from './draft-steps.tsx';
import { ImportResult } from './import-result.tsx';
import { ImportStatus } from './import-status.tsx';

const REFRESH_MS = 700;

export function ImportPage({ id }: { id: string }): ReactNode {
  const query = trpc.imports.get.useQuery(
    { id },
    {
      refetchInterval: ({ state }) =>
        state.data && WORKING_STATUSES.includes(state.data.status) ? REFRESH_MS : false,
    },
  );
  return (
    <RecordPage
      query={query}
      title="Import"
      parent={{ label: 'Imports', to: PATHS.imports }}
      heading={({ fileName, kind, status }) => ({
        title: fileName,
        subtitle: IMPORT_KINDS[kind].title,
        status: <ImportStatus status={status} />,
        parent: { label: 'Imports', to: `${PATHS.imports}?kind=${kind}` },
      })}
    >
      {(record) =>
        record.status === 'draft' ? <DraftSteps record={record} /> : <ImportResult record={record} />
      }
    </RecordPage>
  );
}
