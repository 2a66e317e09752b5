import { Button, Skeleton, Stack, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { failureOf } from '../api/failure.ts';
import { EmptyState } from './empty-state.tsx';
import { IconCloudOff, IconSearchOff } from './icons.tsx';
import { Notice } from './notice.tsx';

export interface Query<Data = unknown> {
  data: Data | undefined;
  error: unknown;
  isFetching: boolean;
  refetch: () => unknown;
}

export type DataOf<Result extends Query> = NonNullable<Result['data']>;

interface QueryStateProps<Result extends Query> {
  query: Result;
  children: (data: DataOf<Result>) => ReactNode;
}

/** What has loaded stays on screen when a later refresh fails. */
export function QueryState<Result extends Query>({ query, children }: QueryStateProps<Result>): ReactNode {
  if (!query.data) return query.error ? <NotLoaded query={query} /> : <Loading />;
  return (
    <>
      {Boolean(query.error) && (
        <Notice tone="warning">This may be out of date. {failureOf(query.error).message}</Notice>
      )}
      {children(query.data)}
    </>
  );
}

export function Loading(): ReactNode {
  return (
    <Stack role="status" gap="lg" py="sm">
      <VisuallyHidden>Loading…</VisuallyHidden>
      {['40%', '100%', '100%', '75%'].map((width, index) => (
        <Skeleton key={index} height={18} width={width} />
      ))}
    </Stack>
  );
}

function NotLoaded({ query }: { query: Query }): ReactNode {
  const { code, message } = failureOf(query.error);
  const retry = (
    <Button variant="default" loading={query.isFetching} onClick={() => query.refetch()}>
      Try again
    </Button>
  );
  return (
    <div role="alert">
      {code === 'NOT_FOUND' ? (
        <EmptyState icon={IconSearchOff} title="Not found">
          {message}
        </EmptyState>
      ) : (
        <EmptyState icon={IconCloudOff} title="This could not be loaded" action={retry}>
          {message}
        </EmptyState>
      )}
    </div>
  );
}
