import { PATHS } from '../paths.ts';
import { notifyFailure } from '../ui/notify.ts';
import { signOut } from './auth.ts';

export function leave(): void {
  signOut().then(() => location.assign(PATHS.signIn), notifyFailure);
}
