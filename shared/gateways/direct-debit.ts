import type { MethodType } from './describe-method.ts';

/** An offer's own types are for the fields on our page. A Direct Debit is taken beside them. */
export function acceptsMethod(offered: readonly MethodType[], type: MethodType): boolean {
  return type === 'bacs_debit' || offered.includes(type);
}

export const GUARANTEE =
  'The Direct Debit Guarantee protects you. You are told before each payment is taken, your bank gives back at once any payment that is taken in error, and you can cancel the Direct Debit at any time.';
