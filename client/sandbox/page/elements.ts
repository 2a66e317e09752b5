import type { Appearance, ConfirmationTokenResult } from '@stripe/stripe-js';
import type { MethodType } from '../messages.ts';
import type { CardFrame } from './card-frame.ts';
import { createPaymentElement, type PaymentElement } from './payment-element.ts';

export interface ElementsOptions {
  mode?: string;
  amount?: number;
  currency?: string;
  setupFutureUsage?: string | null;
  allowedPaymentMethodTypes?: string[];
  appearance?: Appearance;
}

interface Group {
  options: ElementsOptions;
  element: PaymentElement | null;
  isSubmitted: boolean;
}

const groups = new WeakMap<object, Group>();

export function createElements(baseUrl: URL, options: ElementsOptions): object {
  const group: Group = { options: checked(options), element: null, isSubmitted: false };

  const elements = {
    create: (type: string) => {
      if (type !== 'payment') throw new Error('The sandbox has only the Payment Element.');
      if (group.element) throw new Error('Can only create one Element of type payment.');
      group.element = createPaymentElement(baseUrl, {
        readSettings: () => ({
          methodTypes: methodTypesOf(group.options),
          colorPrimary: group.options.appearance?.variables?.colorPrimary,
        }),
        onDestroy: () => Object.assign(group, { element: null, isSubmitted: false }),
      });
      return group.element.api;
    },
    getElement: (type: string | { __elementType: string }) =>
      (typeof type === 'string' ? type : type.__elementType) === 'payment'
        ? (group.element?.api ?? null)
        : null,
    update: (changes: ElementsOptions) => {
      // Only null is documented to clear an option.
      const given = Object.entries(changes).filter(([, value]) => value !== undefined);
      group.options = checked({ ...group.options, ...Object.fromEntries(given) });
      return Promise.resolve(group.element?.refresh());
    },
    submit: async () => {
      const result = await frameOf(group).ask('validate', null);
      group.isSubmitted = !('error' in result);
      return result;
    },
  };
  groups.set(elements, group);
  return elements;
}

export async function createConfirmationToken(
  key: string,
  elements: object,
): Promise<ConfirmationTokenResult> {
  const group = groups.get(elements);
  if (!group?.isSubmitted)
    throw new Error('elements.submit() must succeed before stripe.createConfirmationToken().');
  const { mode, setupFutureUsage } = group.options;
  const result = await frameOf(group).ask('tokenize', {
    key,
    setupFutureUsage: setupFutureUsage ?? (mode === 'setup' ? 'off_session' : undefined),
  });
  return 'error' in result ? result : { confirmationToken: result };
}

function frameOf({ element }: Group): CardFrame {
  const frame = element?.readyFrame();
  if (!frame) throw new Error('The Payment Element must be mounted, and must have emitted its ready event.');
  return frame;
}

function checked(options: ElementsOptions): ElementsOptions {
  const { mode, amount = 0, currency } = options;
  if (mode !== 'payment' && mode !== 'setup') throw invalidOption('mode must be "payment" or "setup"');
  if (mode === 'payment' && !(Number.isInteger(amount) && amount > 0)) {
    throw invalidOption('amount must be a whole number greater than 0');
  }
  if ((mode === 'payment' || currency) && !/^[a-z]{3}$/.test(currency ?? '')) {
    throw invalidOption('currency must be a three-letter code in lower case');
  }
  if (methodTypesOf(options).length === 0) {
    throw invalidOption('allowedPaymentMethodTypes has no type that suits the currency');
  }
  return options;
}

/** Types that do not suit the currency are dropped without a word, as Stripe drops them. */
function methodTypesOf({
  allowedPaymentMethodTypes = ['card'],
  currency = 'usd',
}: ElementsOptions): MethodType[] {
  const suitable: MethodType[] = currency === 'usd' ? ['card', 'us_bank_account'] : ['card'];
  return suitable.filter((type) => allowedPaymentMethodTypes.includes(type));
}

function invalidOption(problem: string): Error {
  return new Error(`Invalid value for elements(): ${problem}.`);
}
