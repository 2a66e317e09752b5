import { createPath, type Path } from 'react-router';
import { PATHS } from '../../paths.ts';

export function signInPathFor(wanted: Path): string {
  if (createPath(wanted) === PATHS.home) return PATHS.signIn;
  return `${PATHS.signIn}?${new URLSearchParams({ next: createPath(wanted) }).toString()}`;
}

/** Only a staff page, so that a crafted link cannot send someone elsewhere once they have signed in. */
export function wantedPage(params: URLSearchParams): string {
  const next = params.get('next') ?? '';
  return next.startsWith(`${PATHS.home}/`) || next.startsWith(`${PATHS.home}?`) ? next : PATHS.home;
}
