import type { Refusal } from './messages.ts';

/** Like Stripe.js, reports a network failure as a result and not by throwing. */
export async function callSandbox<Result>(url: string, body?: object): Promise<Result | Refusal> {
  const post = {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  };
  try {
    const response = await fetch(url, body && post);
    return (await response.json()) as Result | Refusal;
  } catch {
    const message = 'We are experiencing connection issues. Please check your connection and try again.';
    return { error: { type: 'api_connection_error', message } };
  }
}
