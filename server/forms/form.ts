import { LockMode } from '@mikro-orm/postgresql';
import type { Block } from '../../shared/forms/form-schemas.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App, Transaction } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { type Form, Forms } from './tables.ts';

function found(form: Form | null): Form {
  if (!form) throw new AppError('not_found', 'That form does not exist.');
  return form;
}

export async function getForm({ db }: App, org: Organization, id: string): Promise<Form> {
  return found(await db.findOne(Forms, { orgId: org.id, id }));
}

export async function lockForm({ db }: Transaction, org: Organization, id: string): Promise<Form> {
  return found(await db.findOne(Forms, { orgId: org.id, id }, { lockMode: LockMode.PESSIMISTIC_WRITE }));
}

export function formUrl({ config }: App, org: Organization, form: Pick<Form, 'slug'>): string {
  return `${config.frontendUrl}/f/${org.slug}/${form.slug}`;
}

export function templateIdsOf(blocks: Block[]): string[] {
  return blocks.flatMap((block) => (block.type === 'payment_plan' ? block.templateIds : []));
}
