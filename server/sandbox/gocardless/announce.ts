import type { Row, Rows } from './rows.ts';
import type { Store } from './store.ts';

/** Records an event about a row of `resource`, such as `payments`. */
export function announce(
  store: Store,
  resource: string,
  row: Row,
  action: string,
  { links, ...details }: Partial<Rows['events']['details']> & { links?: Record<string, string> } = {},
): void {
  const singular = resource.slice(0, -1);
  store.put('events', {
    ...store.stamp('EV', row.creditorId),
    resource_type: resource,
    action,
    links: { [singular]: row.id, ...links },
    details: { origin: 'gocardless', cause: `${singular}_${action}`, ...details },
    metadata: {},
    isDelivered: false,
  });
}
