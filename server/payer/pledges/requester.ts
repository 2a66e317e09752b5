import type { Caller } from '../../orgs/org.ts';
import type { Person } from '../../people/tables.ts';

/** With a `donor`, it is they who ask, and nothing but their own pledges exists for them. */
export interface Requester extends Caller {
  donor?: Person;
}
