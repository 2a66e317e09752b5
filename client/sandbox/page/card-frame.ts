import type { ElementEvent, FrameEvent, FrameRequests, FrameSettings } from '../messages.ts';
import { createFrame } from './frame.ts';

export interface CardFrame {
  isReady(): boolean;
  ask<Type extends keyof FrameRequests>(
    type: Type,
    input: FrameRequests[Type]['input'],
  ): Promise<FrameRequests[Type]['output']>;
  /** Gives the frame the settings as they now are, and fits it to its content. */
  refresh(): Promise<void>;
  remove(): void;
}

export type ReadSettings = () => Omit<FrameSettings, 'widthPx'>;

// The frame overhangs its container, so that focus rings are not clipped and the fields still line up with the page's.
const STYLE = { width: 'calc(100% + 8px)', height: '216px', margin: '-4px' };

export function mountCardFrame(
  baseUrl: URL,
  container: Element,
  readSettings: ReadSettings,
  onEvent: (event: ElementEvent) => void,
): CardFrame {
  let isLoaded = false;
  let isReady = false;
  const frame = createFrame(new URL('card.html', baseUrl), 'Secure payment input frame', STYLE, (data) => {
    const event = data as FrameEvent;
    if (event.type === 'loaded') void start();
    else if (event.type === 'resize') fit(event);
    else if (event.type === 'enter') container.closest('form')?.requestSubmit();
    else onEvent(event);
  });
  const { iframe } = frame;
  const observer = new ResizeObserver(() => void refresh());

  const ask: CardFrame['ask'] = (type, input) =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }: MessageEvent<FrameRequests[typeof type]['output']>) => {
        port1.close();
        resolve(data);
      };
      iframe.contentWindow?.postMessage({ type, input }, baseUrl.origin, [port2]);
    });

  function fit({ heightPx }: { heightPx: number }): void {
    iframe.style.height = `${heightPx}px`;
  }

  async function refresh(): Promise<void> {
    if (isLoaded) fit(await ask('configure', { ...readSettings(), widthPx: iframe.clientWidth }));
  }

  async function start(): Promise<void> {
    isLoaded = true;
    await refresh();
    isReady = true;
    onEvent({ type: 'ready' });
  }

  container.replaceChildren(iframe);
  observer.observe(iframe);
  return {
    isReady: () => isReady && iframe.isConnected,
    ask,
    refresh,
    remove: () => {
      observer.disconnect();
      frame.remove();
    },
  };
}
