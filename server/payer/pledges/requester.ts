import type { Caller } from '../../orgs/org.ts';
import type { Person } from '../../people/tables.ts';

/** Who is calling the pledge API. If `donor` is set, the donor is the caller and can reach only their own pledges. */
export interface PledgeRequester extends Caller {
  donor?: Person;
}
