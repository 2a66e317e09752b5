import type { FormSlugs } from '../../../shared/payer/checkout-schemas.ts';
import { type Form, Forms } from '../../forms/tables.ts';
import { isSampleOutsideDemo } from '../../orgs/org.ts';
import { type Organization, Organizations } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';

/** Finds a published or closed form. A draft is treated as if it did not exist. */
export async function findPublicForm(app: App, slugs: FormSlugs): Promise<{ org: Organization; form: Form }> {
  const org = await app.db.findOne(Organizations, { slug: slugs.orgSlug });
  const form =
    org && (await app.db.findOne(Forms, { orgId: org.id, slug: slugs.formSlug, status: { $ne: 'draft' } }));
  if (!org || !form || isSampleOutsideDemo(app, org)) {
    throw new AppError('not_found', 'There is no form at this address. Check the link that you were given.');
  }
  return { org, form };
}

export async function findOpenForm(app: App, slugs: FormSlugs): Promise<{ org: Organization; form: Form }> {
  const found = await findPublicForm(app, slugs);
  assertOpen(found.form);
  return found;
}

export function assertOpen({ status }: Form): void {
  if (status !== 'published') throw new AppError('conflict', 'This form has closed. Nothing was charged.');
}
