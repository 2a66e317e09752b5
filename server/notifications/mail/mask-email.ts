/**
 * Hides all of an e-mail address but enough for its owner to recognize it. The domain is masked too, since it can be a
 * person's name.
 */
export function maskEmail(address: string): string {
  const at = address.lastIndexOf('@');
  const domain = address.slice(at + 1);
  const ending = /\.[^.]+$/.exec(domain)?.[0] ?? '';
  return `${address.charAt(0)}•••@${domain.charAt(0)}•••${ending}`;
}
