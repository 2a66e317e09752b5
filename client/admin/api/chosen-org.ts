import { readLocalStorageValue } from '@mantine/hooks';
import { id as anId } from '../../../shared/platform/value-schemas.ts';
import { PATHS } from '../paths.ts';

const KEY = 'pledgeline organization';

/** Links in staff mail name the organization that they are about. */
const linkedId = anId.safeParse(new URLSearchParams(location.search).get('org')).data;

/** Read once, so that a switch in another tab never sends this tab's edits to another organization. */
let chosenId = linkedId ?? readLocalStorageValue<string | null>({ key: KEY, defaultValue: null });

export const isOrgLinked = linkedId !== undefined;

/** Null leaves it to the server, which takes the user's first organization. */
export function chosenOrgId(): string | null {
  return chosenId;
}

function remember(id: string | null): void {
  localStorage.setItem(KEY, JSON.stringify(id));
}

/** Holds this tab to the organization that it shows, even if another becomes the user's first. */
export function stayInOrg(id: string): void {
  chosenId = id;
  if (isOrgLinked) remember(id);
}

/** Loading afresh leaves nothing of the old organization on screen. */
export function switchOrg(id: string | null): void {
  remember(id);
  location.assign(PATHS.home);
}
