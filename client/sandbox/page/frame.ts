interface Frame {
  iframe: HTMLIFrameElement;
  remove(): void;
}

/** Styles are set as properties, which a page's content security policy allows where it would block a sheet. */
export function createFrame(
  url: URL,
  title: string,
  style: Partial<CSSStyleDeclaration>,
  onMessage: (data: unknown) => void,
): Frame {
  const iframe = Object.assign(document.createElement('iframe'), { src: url.href, title });
  Object.assign(iframe.style, { display: 'block', border: '0', colorScheme: 'light' }, style);

  function listen(event: MessageEvent): void {
    if (event.source === iframe.contentWindow && event.origin === url.origin) onMessage(event.data);
  }
  window.addEventListener('message', listen);

  return {
    iframe,
    remove: () => {
      window.removeEventListener('message', listen);
      iframe.remove();
    },
  };
}
