import { v7 } from 'uuid';

/** Ids rise in order of creation, which keeps indexes compact and breaks ties in lists. They are not secrets. */
export function newId(): string {
  return v7();
}
