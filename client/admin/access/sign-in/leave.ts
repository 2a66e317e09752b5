import { signOut } from '../../api/auth.ts';
import { PATHS } from '../../paths.ts';
import { notifyFailure } from '../../ui/notify.ts';

export function leave(): void {
  signOut().then(() => location.assign(PATHS.signIn), notifyFailure);
}
