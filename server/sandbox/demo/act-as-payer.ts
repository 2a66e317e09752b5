// Sample payers go through the same checkout and pay links as a browser does.
import { randomUUID } from 'node:crypto';
import { EMPTY_ADDRESS, isQuestion } from '../../../shared/forms/answers.ts';
import type { AnswerValue, FormView, QuestionBlock } from '../../../shared/forms/form-schemas.ts';
import { giftChoice } from '../../../shared/forms/giving-schemas.ts';
import { NO_CHOICES } from '../../../shared/forms/order.ts';
import type { Choices } from '../../../shared/forms/order-schemas.ts';
import { requireCurrentAccount } from '../../orgs/gateway-accounts.ts';
import { quoteOrder } from '../../payer/checkout/open-form.ts';
import { submitCheckout } from '../../payer/checkout/submit-checkout.ts';
import { payByLink } from '../../payer/pay-links/pay-by-link.ts';
import { viewLink } from '../../payer/pay-links/view-link.ts';
import { signLink } from '../../platform/signed-links.ts';
import type { Demo } from './live-day.ts';
import type { SamplePayer } from './sample-payers.ts';

type Payer = Omit<SamplePayer, 'form'>;

const CARDS = ['4242424242424242', '5555555555554444', '378282246310005'] as const;
const CHILDREN = ['Ava', 'Ben', 'Cora', 'Dev', 'Eli', 'Faye', 'Gus'] as const;

function pick<Item>(items: readonly Item[], seed: number): Item {
  return items[seed % items.length] as Item;
}

function lastSegment(url: string): string {
  return url.slice(url.lastIndexOf('/') + 1);
}

async function enterCard({ app, org, sandbox }: Demo, seed: number, saves: boolean): Promise<string> {
  const { publishableKey } = await requireCurrentAccount(app, org, 'stripe');
  const card = { number: pick(CARDS, seed), ...(saves && { setupFutureUsage: 'off_session' as const }) };
  return sandbox.stripe.createConfirmationToken(publishableKey, card);
}

function answerTo(block: QuestionBlock, { name, daysAgo }: Payer): AnswerValue {
  switch (block.type) {
    case 'text':
      return name.replace(/^\S+/, pick(CHILDREN, daysAgo));
    case 'number':
      return String((block.min ?? 0) + 1 + (daysAgo % 5));
    case 'choice':
      return pick(block.options, daysAgo);
    case 'checkboxes':
      return [pick(block.options, daysAgo), pick(block.options, daysAgo + 1)];
    case 'address':
      return {
        ...EMPTY_ADDRESS,
        line1: `${daysAgo} Sample Street`,
        city: 'Exampleton',
        region: 'WI',
        postalCode: '00000',
      };
    default:
      return '';
  }
}

function choicesOn({ blocks }: FormView, { daysAgo, story }: Payer): Choices {
  const giving = blocks.find((block) => block.type === 'giving');
  if (giving) {
    const gift = giftChoice.parse({ timing: story === 'pays_in_full' ? 'now' : 'recurring' });
    return { ...NO_CHOICES, amountCents: pick(giving.suggestedCents, daysAgo), gift };
  }
  const options = blocks.flatMap((block) =>
    block.type === 'payment_plan' && block.pricing.kind === 'options' ? block.pricing.options : [],
  );
  const quantities = Object.fromEntries(
    options.map(({ id, maxQuantity }, place) => [id, 1 + ((daysAgo + place) % Math.min(maxQuantity, 3))]),
  );
  return { ...NO_CHOICES, quantities, coversFees: daysAgo % 2 === 0 };
}

export async function submitForm(demo: Demo, form: FormView, payer: Payer): Promise<void> {
  const address = { orgSlug: demo.org.slug, formSlug: lastSegment(form.url) };
  const choices = choicesOn(form, payer);
  const kind = payer.story === 'pays_in_full' ? 'full' : 'plan';
  const option = (await quoteOrder(demo.app, { ...address, choices })).options.find(
    (each) => each.kind === kind,
  );
  const phone = form.askForPhone ? `(555) 555-01${String(payer.daysAgo % 100).padStart(2, '0')}` : '';
  await submitCheckout(
    demo.app,
    {
      ...address,
      choices,
      checkoutKey: randomUUID(),
      payer: { name: payer.name, email: payer.email, phone },
      answers: Object.fromEntries(
        form.blocks.filter(isQuestion).map((block) => [block.id, answerTo(block, payer)]),
      ),
      quoteId: option?.quoteId ?? null,
      authorizationAccepted: true,
      paymentToken: await enterCard(demo, payer.daysAgo, option?.kind === 'plan' && option.autoCharge),
    },
    `203.0.113.${payer.daysAgo % 250}`,
  );
}

export async function payFromLink(demo: Demo, planId: string, payer: SamplePayer): Promise<void> {
  const token = lastSegment(signLink(demo.app, 'pay', planId));
  const view = await viewLink(demo.app, { token });
  const choice = view.state === 'open' && view.choices[0];
  if (!choice) return;
  const paymentToken = await enterCard(demo, payer.daysAgo + Number(view.savesMethod), view.savesMethod);
  await payByLink(
    demo.app,
    { token, quoteId: choice.quoteId, paymentToken, useSavedMethod: false, authorizationAccepted: true },
    null,
  );
}
