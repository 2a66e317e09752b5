import type { ReactNode } from 'react';
import { NavLink } from 'react-router';
import classes from './page-tabs.module.css';

interface PageTabsProps {
  label: string;
  pages: readonly { label: string; to: string }[];
  /** Filters that go along to the other pages. */
  search?: string;
}

/** The pages that share one entry in the navigation. */
export function PageTabs({ label, pages, search }: PageTabsProps): ReactNode {
  if (pages.length < 2) return null;
  return (
    <nav aria-label={label} className={classes.tabs}>
      {pages.map((page) => (
        <NavLink key={page.to} to={{ pathname: page.to, search }} end>
          {page.label}
        </NavLink>
      ))}
    </nav>
  );
}
