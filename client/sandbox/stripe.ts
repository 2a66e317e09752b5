import { createConfirmationToken, createElements, type ElementsOptions } from './page/elements.ts';
import { handleNextAction } from './page/next-action.ts';

const baseUrl = new URL('.', (document.currentScript as HTMLScriptElement).src);

function unsupported(): never {
  throw new Error('The sandbox’s stand-in for Stripe.js does not have this method.');
}

function createStripe(key: string): object {
  if (!key.startsWith('pk_')) throw new Error('Stripe() needs a publishable key.');
  return {
    elements: (options: ElementsOptions) => createElements(baseUrl, options),
    createConfirmationToken: ({ elements }: { elements: object }) => createConfirmationToken(key, elements),
    handleNextAction: ({ clientSecret }: { clientSecret: string }) =>
      handleNextAction(baseUrl, key, clientSecret),
    // React Stripe.js knows a Stripe object by these three.
    createToken: unsupported,
    createPaymentMethod: unsupported,
    confirmCardPayment: unsupported,
  };
}

// `loadStripe` warns unless the version is the release that it was written for.
Object.assign(window, { Stripe: Object.assign(createStripe, { version: 'endive' }) });
