import { LIMITS } from './limits.ts';

export const BAD_EMAIL = 'Enter an e-mail address, such as name@example.org.';

/** One plain mailbox: no spaces, commas, quotes or brackets, which a mail header would read as a list or a name. */
export function isEmail(text: string): boolean {
  const shape =
    /^[\p{L}\p{N}!#$%&'*+/=?^_`{|}~-]+(\.[\p{L}\p{N}!#$%&'*+/=?^_`{|}~-]+)*@([\p{L}\p{N}-]+\.)+[\p{L}\p{N}-]{2,}$/u;
  return text.length <= LIMITS.email && shape.test(text);
}
