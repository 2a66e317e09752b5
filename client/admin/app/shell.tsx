import { Burger, Drawer } from '@mantine/core';
import { useDidUpdate, useDisclosure } from '@mantine/hooks';
import { type ReactNode, useRef } from 'react';
import { Outlet, ScrollRestoration, useLocation } from 'react-router';
import { useSession } from '../api/session.ts';
import { useCan } from '../api/use-can.ts';
import { useLiveQueries } from '../api/use-live-queries.ts';
import { Brand } from '../ui/brand.tsx';
import { DemoBar } from './demo-bar.tsx';
import { HoldBanner } from './hold-banner.tsx';
import { Navigation } from './navigation.tsx';
import { RequireSession } from './require-session.tsx';
import classes from './shell.module.css';

export function Shell(): ReactNode {
  return (
    <RequireSession>
      <Frame />
    </RequireSession>
  );
}

function Frame(): ReactNode {
  const { org, demo, hold } = useSession();
  const can = useCan();
  const [isMenuOpen, menu] = useDisclosure();
  const main = useRef<HTMLElement>(null);
  const { pathname } = useLocation();
  useLiveQueries();

  // A new page is read from its start, unless the control in use is still on it.
  useDidUpdate(() => {
    if (!main.current?.contains(document.activeElement)) main.current?.focus({ preventScroll: true });
  }, [pathname]);

  return (
    <div className={classes.shell}>
      <a
        href="#content"
        className={classes.skip}
        onClick={(event) => {
          event.preventDefault();
          main.current?.focus();
        }}
      >
        Skip to content
      </a>
      <header className={classes.header}>
        <div className={classes.brand}>
          <Brand name={org.name} />
          <Burger
            hiddenFrom="md"
            size="sm"
            aria-label="Menu"
            aria-expanded={isMenuOpen}
            onClick={menu.open}
          />
        </div>
        <div className={classes.sidebar}>
          <Navigation />
        </div>
      </header>
      <Drawer opened={isMenuOpen} onClose={menu.close} title="Menu" position="right" size={280}>
        <Navigation onNavigate={menu.close} />
      </Drawer>
      <div className={classes.body}>
        {hold && <HoldBanner reason={hold} />}
        {demo && can('payment_plans.retry') && <DemoBar mailboxUrl={demo.mailboxUrl} />}
        <main id="content" ref={main} tabIndex={-1} className={classes.main}>
          <Outlet />
        </main>
      </div>
      <ScrollRestoration />
    </div>
  );
}
