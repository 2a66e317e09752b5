import { NO_CHOICES } from '../../../shared/forms/order.ts';
import { takesPayment } from '../../../shared/forms/takes-payment.ts';
import type { FormSlugs, Offer, PublicForm, QuoteRequest } from '../../../shared/payer/checkout-schemas.ts';
import { publicOrgOf, todayAt } from '../../orgs/org.ts';
import { connectedProviders, waysToPay } from '../../orgs/paying-accounts.ts';
import { Funds } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { giftAidOnForm } from '../../tax/gift-aid/checkout-declaration.ts';
import { findOpenForm, findPublicForm } from './find-form.ts';
import { offerOnForm } from './offer-on-form.ts';

export async function openForm(app: App, slugs: FormSlugs): Promise<PublicForm> {
  const { org, form } = await findPublicForm(app, slugs);
  const page = { org: publicOrgOf(app, org), title: form.title, askForPhone: form.askForPhone };
  if (form.status === 'closed')
    return { ...page, isOpen: false, description: null, blocks: [], gateway: null, giftAid: null };

  const offer = (await offerOnForm(app, org, form, { choices: NO_CHOICES }))?.offer;
  const fundIds = form.blocks.flatMap((block) => (block.type === 'giving' ? block.fundIds : []));
  const funds = fundIds.length > 1 ? await app.db.find(Funds, { orgId: org.id, id: { $in: fundIds } }) : [];
  return {
    ...page,
    isOpen: true,
    description: form.description,
    blocks: form.blocks.flatMap((block): PublicForm['blocks'] => {
      if (!takesPayment(block)) return [block];
      if (!offer) return [];
      if (block.type === 'payment_plan') return [{ id: block.id, type: block.type, offer }];
      return [
        {
          ...block,
          offer,
          today: todayAt(app, org),
          funds: fundIds.flatMap((id) => funds.filter((fund) => fund.id === id)),
        },
      ];
    }),
    giftAid:
      offer?.currency === 'GBP'
        ? await giftAidOnForm(
            app,
            org,
            form.blocks.flatMap((block) => (block.type === 'payment_plan' ? block.templateIds : [])),
          )
        : null,
    ...(offer ? waysToPay(await connectedProviders(app, org), offer.currency) : { gateway: null }),
  };
}

/** Returns the offer for the payer's current choices. It stores nothing. */
export async function quoteOrder(app: App, request: QuoteRequest): Promise<Offer> {
  const { org, form } = await findOpenForm(app, request);
  const offer = (await offerOnForm(app, org, form, request))?.offer;
  if (!offer) throw new AppError('conflict', 'This form takes no payment.');
  return offer;
}
