import type { Fact } from './facts.tsx';
import { TextLink } from './text-link.tsx';

export function contactFacts(name: string | null, email: string | null, phone: string | null): Fact[] {
  const mailto = email && `mailto:${email.split('@').map(encodeURIComponent).join('@')}`;
  return [
    ['Name', name],
    ['E-mail', mailto && <TextLink to={mailto}>{email}</TextLink>],
    ['Phone', phone],
  ];
}
