import { v4 } from 'uuid';
import type { GatewayClient, UnfinishedPayment } from '../../../shared/payer/checkout-schemas.ts';
import { problemOf } from '../../ui/public-api.ts';
import { embeddedFieldsOf } from '../providers/providers.ts';
import type { HostedStepProps } from './hosted-step.tsx';

const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 15_000;
/** Within the server's limit on asking about one payment. */
const HOSTED_WAIT_MS = 6000;

export interface Payment<Completed> {
  gateway: GatewayClient | null;
  /** The title of the provider to whose page the payer may be sent. */
  hostedBy?: string;
  /** Both are safe to repeat. */
  start: (proof?: string) => Promise<Completed | UnfinishedPayment>;
  resume: () => Promise<Completed | UnfinishedPayment>;
}

type Ended<Completed> = Completed | Extract<UnfinishedPayment, { status: 'declined' | 'changed' }>;

/** A puzzle can get harder while it is being solved, but not often. */
const MOST_PUZZLES = 5;
const NOT_SOLVED =
  'Your browser could not complete our security check. Nothing was charged. Try another browser.';
const NOT_SET_UP = 'The Direct Debit was not set up. Nothing was charged. Try again, or pay another way.';
const NOT_CONFIRMED =
  'Your bank’s security check was not completed. Nothing was charged. Try again, or pay another way.';

/**
 * Follows a payment until the server says how it ended, through 3-D Secure and through lost replies. It never gives
 * up on an outcome that is unknown, because a payer who is told "it failed" pays again. Throws only a refusal.
 */
export async function seeThrough<Completed extends { status: 'completed' }>(
  payment: Payment<Completed>,
  onSlow: () => void,
  showHostedPage?: (page: HostedStepProps) => void,
): Promise<Ended<Completed>> {
  let ask = (): ReturnType<typeof payment.start> => payment.start();
  let puzzles = 0;
  let wasChallenged = false;
  let mayHaveRun = false;
  for (let waitMs = FIRST_WAIT_MS; ; waitMs = Math.min(waitMs * 2, LONGEST_WAIT_MS)) {
    const result = await ask().catch((error: unknown) => {
      if (problemOf(error).isRefusal && !mayHaveRun) throw error;
      return null;
    });
    if (result?.status === 'challenge') {
      if ((puzzles += 1) > MOST_PUZZLES) return { status: 'declined', message: NOT_SOLVED };
      const proof = await import('./solve-challenge.ts')
        .then(({ proofFor }) => proofFor(result.challenge))
        .catch(() => undefined);
      ask = () => payment.start(proof);
      continue;
    }
    if (result && result.status !== 'processing' && result.status !== 'requires_action') return result;
    if (result) {
      ask = payment.resume;
      mayHaveRun = true;
    }

    if (result?.status === 'requires_action' && result.hostedPage) {
      const { url } = result.hostedPage;
      const { hostedBy = 'the provider' } = payment;
      const ended =
        url &&
        showHostedPage &&
        (await waitForHostedPage(payment, (leave) => showHostedPage({ url, hostedBy, leave })));
      if (!ended) return { status: 'declined', message: NOT_SET_UP };
      ask = () => Promise.resolve(ended);
    } else if (result?.status === 'requires_action') {
      if (wasChallenged || !payment.gateway) return { status: 'declined', message: NOT_CONFIRMED };
      wasChallenged = true;
      // Whatever the provider's script reports, only the server's own reading of the payment counts.
      await embeddedFieldsOf(payment.gateway)
        .showBankCheck(payment.gateway, result.clientSecret)
        .catch(() => null);
    } else {
      onSlow();
      await new Promise((resolve) => setTimeout(resolve, waitMs));
    }
  }
}

/** Asks now and then, and as soon as the payer is back in this tab. Null if they give up before they have finished there. */
async function waitForHostedPage<Completed extends { status: 'completed' }>(
  { resume }: Payment<Completed>,
  show: (leave: () => void) => void,
): Promise<Completed | UnfinishedPayment | null> {
  const left = new AbortController();
  show(() => left.abort());
  for (;;) {
    if (!left.signal.aborted) await nextLook(left.signal);
    const hasLeft = left.signal.aborted;
    const result = await resume().catch(() => null);
    if (result && result.status !== 'requires_action' && result.status !== 'processing') return result;
    // Another try is safe even so: the server first withdraws this one, or finds that it went through.
    if (hasLeft) return null;
  }
}

function nextLook(left: AbortSignal): Promise<void> {
  const done = new AbortController();
  const { signal } = done;
  return new Promise<unknown>((resolve) => {
    setTimeout(resolve, HOSTED_WAIT_MS);
    addEventListener('focus', resolve, { signal });
    document.addEventListener('visibilitychange', resolve, { signal });
    left.addEventListener('abort', resolve, { signal });
  }).then(() => done.abort());
}

/** Tells one try with a saved method from another, as the gateway's token does for one that is entered. */
export function randomToken(): string {
  return v4().replaceAll('-', '');
}
