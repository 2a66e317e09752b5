import { type ReactNode, useEffect, useRef } from 'react';

export interface HostedStepProps {
  url: string;
  hostedBy: string;
  leave: () => void;
}

/** A tab of its own, because a provider's page cannot be framed, and so that what was typed here is kept. */
export function HostedStep({ url, hostedBy, leave }: HostedStepProps): ReactNode {
  const notice = useRef<HTMLParagraphElement>(null);
  useEffect(() => notice.current?.focus(), []);
  return (
    <>
      <p ref={notice} tabIndex={-1} role="status" className="pl-notice">
        <strong>One more step.</strong> Enter your bank details at {hostedBy}, in a new tab, within 30
        minutes. This page carries on by itself when you have finished.
      </p>
      <a className="pl-button" href={url} target="_blank" rel="noreferrer">
        Continue to {hostedBy}
      </a>
      <button type="button" className="pl-button pl-quiet" onClick={leave}>
        Go back
      </button>
    </>
  );
}
