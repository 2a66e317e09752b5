import { readLocalStorageValue } from '@mantine/hooks';
import { PATHS } from '../paths.ts';

const KEY = 'pledgeline organization';

/** Read once, so that a switch in another tab never sends this tab's edits to another organization. */
export const chosenOrgId = readLocalStorageValue<string | null>({ key: KEY, defaultValue: null });

/** Null goes back to the user's first organization. Loading afresh leaves nothing of the old one on screen. */
export function switchOrg(id: string | null): void {
  localStorage.setItem(KEY, JSON.stringify(id));
  location.assign(PATHS.home);
}
