import type { CSSProperties, ReactNode } from 'react';
import type { PublicOrg } from '../../shared/orgs/org-schemas.ts';
import './public-page.css';

/** The frame of every page that a payer sees, in the organization's own name and color. */
export function PublicPage({ org, children }: { org: PublicOrg | null; children: ReactNode }): ReactNode {
  return (
    <div className="pl-page" style={{ '--accent': org?.accentColor } as CSSProperties}>
      <div className="pl-column">
        {org && (
          <div className="pl-brand">
            {org.logoUrl && <img src={org.logoUrl} alt="" />}
            <span>{org.name}</span>
          </div>
        )}
        <div className="pl-card">{children}</div>
        {org?.contactEmail && (
          <p className="pl-footer">
            Questions? Write to <a href={`mailto:${org.contactEmail}`}>{org.contactEmail}</a>.
          </p>
        )}
      </div>
    </div>
  );
}
