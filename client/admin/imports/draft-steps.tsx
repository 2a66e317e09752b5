import { Button, Stack } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import type { ImportChoices } from '../../../shared/imports/import-schemas.ts';
import { type Outputs, trpc } from '../api/trpc.ts';
import { PATHS } from '../paths.ts';
import { Notice } from '../ui/notice.tsx';
import { notifyFailure } from '../ui/notify.ts';
import { QueryState } from '../ui/query-state.tsx';
import { ColumnsSection } from './columns-section.tsx';
import { CommitSection } from './commit-section.tsx';
import { PreviewSection, ProblemsSection } from './preview-section.tsx';

export function DraftSteps({ record }: { record: Outputs['imports']['get'] }): ReactNode {
  const { id, kind, lastError } = record;
  const navigate = useNavigate();
  const [choices, setChoices] = useState<ImportChoices>({});
  const start = trpc.imports.start.useMutation();
  const discard = trpc.imports.discard.useMutation({
    onMutate: () => navigate(`${PATHS.imports}?kind=${kind}`),
    onError: notifyFailure,
  });
  // Reading a large file is slow, so it is not read again unasked.
  const query = trpc.imports.preview.useQuery(
    { id, choices },
    { placeholderData: keepPreviousData, refetchOnWindowFocus: false, gcTime: 0, enabled: !start.isPending },
  );
  const leave = (
    <Button variant="default" w="fit-content" onClick={() => discard.mutate({ id })}>
      Discard this file
    </Button>
  );
  return (
    <>
      {lastError && <Notice tone="error">Nothing was imported. {lastError}</Notice>}
      <QueryState query={query}>
        {(preview) => {
          const isSettled =
            !preview.fields.some(({ isMissing }) => isMissing) &&
            preview.questions.every(({ isAnswered }) => isAnswered);
          return (
            <Stack gap="lg" aria-busy={query.isFetching}>
              <ColumnsSection
                preview={preview}
                choices={choices}
                onChange={setChoices}
                isBusy={query.isPlaceholderData}
              />
              {isSettled && <ProblemsSection preview={preview} />}
              {isSettled && <PreviewSection kind={kind} preview={preview} />}
              {isSettled && preview.counts.fresh > 0 && preview.obstacles.length === 0 ? (
                <CommitSection
                  kind={kind}
                  preview={preview}
                  isStale={query.isPlaceholderData}
                  progress={start}
                  onStart={(wishes) => start.mutate({ id, choices, ...wishes })}
                  leave={leave}
                />
              ) : (
                leave
              )}
            </Stack>
          );
        }}
      </QueryState>
    </>
  );
}
