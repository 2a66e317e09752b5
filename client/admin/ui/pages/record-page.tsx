import type { ComponentProps, ReactNode } from 'react';
import { type DataOf, type Query, QueryState } from '../query-state.tsx';
import { Page } from './page.tsx';

type Heading = Omit<ComponentProps<typeof Page>, 'children'>;

interface RecordPageProps<Result extends Query> extends Pick<Heading, 'title' | 'parent'> {
  query: Result;
  /** Takes the place of `title` once the record has loaded. */
  heading: (data: DataOf<Result>) => Heading;
  children: (data: DataOf<Result>) => ReactNode;
}

/** A page about one thing, which keeps its title and its way back while that thing is loading or missing. */
export function RecordPage<Result extends Query>(props: RecordPageProps<Result>): ReactNode {
  const { query, heading, children, ...page } = props;
  return (
    <Page {...page} {...(query.data ? heading(query.data) : {})}>
      <QueryState query={query}>{children}</QueryState>
    </Page>
  );
}
