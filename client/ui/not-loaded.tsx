import type { ReactNode } from 'react';
import { Outcome } from './outcome.tsx';
import type { Problem } from './public-api.ts';
import { PublicPage } from './public-page.tsx';

export function NotLoaded({
  problem,
  onRetry,
}: {
  problem: Problem | null;
  onRetry: () => Promise<void>;
}): ReactNode {
  return (
    <PublicPage org={null}>
      {problem ? (
        <Outcome title="This page could not be opened">
          <p>{problem.message}</p>
        </Outcome>
      ) : (
        <p className="pl-waiting" role="status">
          Loading…
        </p>
      )}
      {problem && !problem.isRefusal && (
        <button type="button" className="pl-button" onClick={() => void onRetry()}>
          Try again
        </button>
      )}
    </PublicPage>
  );
}
