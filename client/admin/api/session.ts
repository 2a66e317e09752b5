import { createContext, use } from 'react';
import type { Outputs } from './trpc.ts';

type Session = Outputs['session']['get'];

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('Only a page inside the shell has a session.');
  return session;
}
