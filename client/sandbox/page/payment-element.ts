import type { ElementEvent } from '../messages.ts';
import { type CardFrame, mountCardFrame, type ReadSettings } from './card-frame.ts';

type Listener = (event: object) => void;

export interface PaymentElement {
  /** What the merchant's code holds. */
  api: object;
  /** Null until the fields are on the page. */
  readyFrame(): CardFrame | null;
  refresh(): Promise<void>;
}

interface Owner {
  readSettings: ReadSettings;
  onDestroy(): void;
}

export function createPaymentElement(baseUrl: URL, owner: Owner): PaymentElement {
  let listeners: { name: string; listener: Listener }[] = [];
  let frame: CardFrame | null = null;

  function emit({ type, ...details }: ElementEvent): void {
    const event = {
      elementType: 'payment',
      ...details,
      ...(type === 'change' && { collapsed: false }),
    };
    for (const { name, listener } of listeners) if (name === type) listener(event);
  }

  function unmount(): void {
    frame?.remove();
    frame = null;
  }

  const api = {
    mount: (target: string | Element) => {
      const container = typeof target === 'string' ? document.querySelector(target) : target;
      if (!container) throw new Error('The Payment Element has nothing to mount in.');
      unmount();
      frame = mountCardFrame(baseUrl, container, owner.readSettings, emit);
    },
    unmount,
    destroy: () => {
      unmount();
      owner.onDestroy();
    },
    on: (name: string, listener: Listener): object => {
      listeners = [...listeners, { name, listener }];
      return api;
    },
    off: (name: string, listener: Listener): object => {
      listeners = listeners.filter((entry) => entry.name !== name || entry.listener !== listener);
      return api;
    },
    focus: () => void frame?.ask('focus', null),
    // The element's own options choose among layouts and wallets, and there is only the one layout.
    update: (): object => api,
  };
  return { api, readyFrame: () => (frame?.isReady() ? frame : null), refresh: async () => frame?.refresh() };
}
