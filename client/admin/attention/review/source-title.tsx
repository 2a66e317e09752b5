import type { ReactNode } from 'react';
import { sourceTitles } from '../../../../shared/payments/review.ts';
import { useSession } from '../../api/session.ts';

export function SourceTitle({ source }: { source: string }): ReactNode {
  return sourceTitles(useSession().org.providers)[source] ?? source;
}
