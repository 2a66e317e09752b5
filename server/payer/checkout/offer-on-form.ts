import type { GivingBlock, PaymentBlock } from '../../../shared/forms/form-schemas.ts';
import { giftOfferOf } from '../../../shared/forms/gift-offer.ts';
import { giftProblems } from '../../../shared/forms/giving.ts';
import { offerOf, type OfferContext } from '../../../shared/forms/offer.ts';
import { orderOf } from '../../../shared/forms/order.ts';
import { feeRateOf, methodTypesOf } from '../../../shared/forms/payment-options.ts';
import { takesPayment } from '../../../shared/forms/takes-payment.ts';
import type { Offer, QuoteRequest } from '../../../shared/payer/checkout-schemas.ts';
import type { Form } from '../../forms/tables.ts';
import { Templates } from '../../forms/templates/tables.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Purchase } from '../../payments/enrollment/tables.ts';
import { shownMethod } from '../../people/usable-methods.ts';
import type { App } from '../../platform/app.ts';
import { digestOf } from '../../platform/digest.ts';
import { provedEmail } from './email-proof.ts';
import { recognizePayer } from './recognize-payer.ts';

type OfferRequest = Pick<QuoteRequest, 'choices' | 'emailProof'>;

/** What a form's Payment Plan or Giving block offers to one payer today. */
export interface FormOffer {
  offer: Offer;
  /** The purchase behind each of the offer's options, by quote id. */
  purchases: Map<string, Purchase>;
  /** What is wrong with the payer's choices, by input path. */
  problems: Record<string, string>;
}

/** Returns null if the form takes no payment. */
export async function offerOnForm(
  app: App,
  org: Organization,
  form: Form,
  { choices, emailProof }: OfferRequest,
): Promise<FormOffer | null> {
  const block = form.blocks.find(takesPayment);
  if (!block) return null;
  const payer = emailProof ? await recognizePayer(app, org, provedEmail(app, org, emailProof)) : null;
  const { currency, locale, platformName } = org;
  const visit = { choices, payer, today: todayAt(app, org), currency, locale, platformName };

  const purchases = new Map<string, Purchase>();
  const quote = (purchase: Purchase): string => {
    purchases.set(quoteIdOf(purchase), purchase);
    return quoteIdOf(purchase);
  };
  const { offer, problems } =
    block.type === 'giving'
      ? offerGift(org, block, visit, quote)
      : await offerPlans(app, org, block, visit, quote);
  return {
    offer: { ...offer, savedMethods: (payer?.savedMethods ?? []).map(shownMethod) },
    purchases,
    problems,
  };
}

/** A digest of the purchase, so that any change that the payer could see gives a different id. */
function quoteIdOf({
  templateId,
  kind,
  name,
  currency,
  methodTypes,
  lines,
  fundId,
  option,
}: Purchase): string {
  return digestOf([templateId ?? [kind, fundId], name, currency, methodTypes, lines, option]);
}

/** Remembers a purchase and returns its quote id. */
type RegisterQuote = (purchase: Purchase) => string;

async function offerPlans(
  { db }: App,
  org: Organization,
  block: PaymentBlock,
  input: OfferContext,
  quote: RegisterQuote,
): Promise<Omit<FormOffer, 'purchases'>> {
  const stored = await db.find(Templates, { orgId: org.id, id: { $in: block.templateIds } });
  const templates = block.templateIds.flatMap((id) => stored.filter((template) => template.id === id));
  const visit = { ...input, currency: templates[0]?.currency ?? org.currency };
  const order = orderOf(block.pricing, visit.choices, visit.currency, org.locale);

  const offer = offerOf({ ...block, templates }, visit, ({ template, lines, option }) => {
    const {
      id: templateId,
      currency,
      purpose,
      fundId,
      categoryId,
      campaignId,
      reminderDaysBefore,
      isDynamicShrink,
    } = template;
    const quoteId = quote({
      templateId,
      kind: 'installments',
      name: block.name ?? template.name,
      currency,
      purpose,
      fundId,
      categoryId,
      campaignId,
      reminderDaysBefore,
      maxRetryAttempts: template.retryFailedPayments ? template.maxRetryAttempts : 0,
      methodTypes: methodTypesOf(template, currency),
      isDynamicShrink,
      ...feeRateOf(template, visit.choices),
      lines,
      option,
    });
    return { quoteId, templateId };
  });
  return { offer, problems: 'problem' in order ? { choices: order.problem } : {} };
}

function offerGift(
  org: Organization,
  block: GivingBlock,
  visit: OfferContext,
  quote: RegisterQuote,
): Omit<FormOffer, 'purchases'> {
  const { name, categoryId, campaignId } = block;
  const { currency, reminderDaysBefore, maxRetryAttempts } = org;
  const offer = giftOfferOf(block, visit, (gift) =>
    quote({
      ...gift,
      templateId: null,
      name,
      currency,
      purpose: 'gift',
      categoryId,
      campaignId,
      reminderDaysBefore,
      maxRetryAttempts,
      methodTypes: methodTypesOf(block, currency),
      isDynamicShrink: true,
      ...feeRateOf(block, visit.choices),
      lines: [],
    }),
  );
  return { offer, problems: giftProblems(block, visit.choices, visit) };
}
