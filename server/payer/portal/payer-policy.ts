import type { PayerPolicyView } from '../../../shared/orgs/settings-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import { portalUrl } from '../../people/portal-link.ts';
import type { App } from '../../platform/app.ts';

export function viewPayerPolicy(app: App, { org }: Caller): PayerPolicyView {
  return { ...org, portalUrl: portalUrl(app, org) };
}
