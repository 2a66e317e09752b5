import { methodTypesOf, paymentOptionsOf } from '../../shared/payment-options.ts';
import type { FormAddress, Offer, PublicForm } from '../../shared/schemas/checkout.ts';
import type { Purchase } from '../enrollment/tables.ts';
import { templateIdsOf } from '../forms/form.ts';
import { type Form, Forms } from '../forms/tables.ts';
import { gatewayClientOf } from '../orgs/gateway-accounts.ts';
import { isAsleep, publicOrgOf, todayAt } from '../orgs/org.ts';
import { type Organization, Organizations } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import { digestOf } from '../platform/digest.ts';
import { AppError } from '../platform/errors.ts';
import { type Template, Templates } from '../templates/tables.ts';

/** A draft is hidden as if it did not exist. */
export async function findPublicForm(
  app: App,
  address: FormAddress,
): Promise<{ org: Organization; form: Form }> {
  const org = await app.db.findOne(Organizations, { slug: address.orgSlug });
  const form =
    org && (await app.db.findOne(Forms, { orgId: org.id, slug: address.formSlug, status: { $ne: 'draft' } }));
  if (!org || !form || isAsleep(app, org)) {
    throw new AppError('not_found', 'There is no form at this address. Check the link that you were given.');
  }
  return { org, form };
}

export async function templateOf({ db }: App, form: Form): Promise<Template | null> {
  const [id] = templateIdsOf(form.blocks);
  return id ? db.findOneOrFail(Templates, { orgId: form.orgId, id }) : null;
}

/** What can be bought today, each with the id of its quote. Any change that the payer could see changes the id. */
export function quotesOf(
  app: App,
  org: Organization,
  template: Template,
): { quoteId: string; purchase: Purchase }[] {
  const {
    id: templateId,
    name,
    currency,
    purpose,
    fundId,
    categoryId,
    campaignId,
    reminderDaysBefore,
  } = template;
  const maxRetryAttempts = template.retryFailedPayments ? template.maxRetryAttempts : 0;
  const methodTypes = methodTypesOf(template, currency);
  return paymentOptionsOf(template, todayAt(app, org), org.platformName).map((option) => ({
    quoteId: digestOf([templateId, name, currency, methodTypes, option]),
    purchase: {
      templateId,
      name,
      currency,
      purpose,
      fundId,
      categoryId,
      campaignId,
      reminderDaysBefore,
      maxRetryAttempts,
      methodTypes,
      option,
    },
  }));
}

export async function openForm(app: App, address: FormAddress): Promise<PublicForm> {
  const { org, form } = await findPublicForm(app, address);
  const page = { org: publicOrgOf(app, org), title: form.title, askForPhone: form.askForPhone };
  if (form.status === 'closed')
    return { ...page, isOpen: false, description: null, blocks: [], gateway: null };

  const template = await templateOf(app, form);
  const offer: Offer | null = template && {
    name: template.name,
    description: template.description,
    currency: template.currency,
    methodTypes: methodTypesOf(template, template.currency),
    options: quotesOf(app, org, template).map(({ quoteId, purchase }) => ({ ...purchase.option, quoteId })),
  };
  return {
    ...page,
    isOpen: true,
    description: form.description,
    blocks: form.blocks.flatMap((block): PublicForm['blocks'] => {
      if (block.type !== 'payment_plan') return [block];
      return offer ? [{ id: block.id, type: block.type, offer }] : [];
    }),
    gateway: offer && (await gatewayClientOf(app, org)),
  };
}
