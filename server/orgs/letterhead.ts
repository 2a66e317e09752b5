import { taxIdLabel } from '../../shared/orgs/countries.ts';
import type { App } from '../platform/app.ts';
import type { Letterhead } from '../platform/pdf/document.ts';
import { findLogo } from './logo.ts';
import { publicOrgOf } from './org.ts';
import type { Organization } from './tables.ts';

export async function letterheadOf(app: App, org: Organization): Promise<Letterhead> {
  const { name, accentColor, contactEmail } = publicOrgOf(app, org);
  const logo = await findLogo(app, org.id);
  const details = [
    org.legalName !== name && org.legalName,
    org.postalAddress?.split(/,?\s*\n\s*/).join(', '),
    org.taxId && `${taxIdLabel(org.country)} ${org.taxId}`,
  ].filter((line) => typeof line === 'string');
  return { name, accentColor, details, contact: contactEmail, logo: logo?.content ?? null };
}
