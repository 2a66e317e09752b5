import { resetTwoFactor } from '../access/staff/reset-two-factor.ts';
import { joinApp } from './join-app.ts';
import type { Lifetime } from './lifetime.ts';

export async function staffResetTwoFactor(lifetime: Lifetime, { email }: { email: string }): Promise<void> {
  await resetTwoFactor(await joinApp(lifetime), email);
  console.log(`${email} now signs in with their password alone, and can set two-factor sign-in up again.`);
}
