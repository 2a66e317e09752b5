import type { ProviderSummary } from '../../../shared/gateways/provider-schemas.ts';
import { useSession } from './session.ts';

/** Looks a provider up by the name that a row gives. One that has left the registry goes by that name. */
export function useProvider(): (name: string) => Pick<ProviderSummary, 'title' | 'whyNoBreakdown'> {
  const { providers } = useSession().org;
  return (name) => providers.find((provider) => provider.name === name) ?? { title: name };
}
