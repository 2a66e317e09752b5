import type { Locator, Page } from '@playwright/test';
import { test as base, DESKTOP, expect } from '../fixtures.ts';

export { expect };

export const test = base.extend<{ open: (path: string) => Promise<void> }>({
  viewport: DESKTOP,
  // Nothing is caught halfway through fading in.
  contextOptions: { reducedMotion: 'reduce' },

  /** Opens a page of the dashboard as the signed-in admin. */
  open: async ({ page, site }, use) => {
    await site.signIn(page);
    await use(async (path) => {
      await page.goto(`${site.url}/org-dashboard/${path}`);
    });
  },
});

export const button = (scope: Page | Locator, name: string) =>
  scope.getByRole('button', { name, exact: true });
export const link = (scope: Page | Locator, name: string) => scope.getByRole('link', { name, exact: true });
export const field = (scope: Page | Locator, label: string) => scope.getByLabel(label, { exact: true });
export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const title = (page: Page) => page.getByRole('heading', { level: 1 });

export async function fillIn(scope: Page | Locator, values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) await field(scope, label).fill(value);
}

export async function chooseAction(page: Page, subject: string, action: string) {
  await button(page, `Actions for ${subject}`).click();
  await page.getByRole('menuitem', { name: action, exact: true }).click();
}

export async function signInAs(scope: Page | Locator, email: string, password: string) {
  await fillIn(scope, { 'E-mail': email, Password: password });
  await button(scope, 'Sign in').click();
}
