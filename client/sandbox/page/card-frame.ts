import type { CardEvent, CardRequests } from '../messages.ts';
import { createFrame } from './frame.ts';

export interface CardFrame {
  isReady(): boolean;
  ask<Type extends keyof CardRequests>(
    type: Type,
    input: CardRequests[Type]['input'],
  ): Promise<CardRequests[Type]['output']>;
  remove(): void;
}

// The frame overhangs its container, so that focus rings are not clipped and the fields still line up with the page's.
const STYLE = { width: 'calc(100% + 8px)', height: '216px', margin: '-4px' };

export function mountCardFrame(
  baseUrl: URL,
  container: Element,
  onEvent: (event: CardEvent) => void,
): CardFrame {
  let isReady = false;
  const frame = createFrame(new URL('card.html', baseUrl), 'Secure payment input frame', STYLE, (data) => {
    const event = data as CardEvent;
    if (event.type === 'ready') isReady = true;
    if (event.type === 'resize') frame.iframe.style.height = `${event.heightPx}px`;
    else if (event.type === 'enter') container.closest('form')?.requestSubmit();
    else onEvent(event);
  });
  container.replaceChildren(frame.iframe);

  return {
    isReady: () => isReady && frame.iframe.isConnected,
    ask: (type, input) =>
      new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = ({ data }: MessageEvent<CardRequests[typeof type]['output']>) => {
          port1.close();
          resolve(data);
        };
        frame.iframe.contentWindow?.postMessage({ type, input }, baseUrl.origin, [port2]);
      }),
    remove: () => frame.remove(),
  };
}
