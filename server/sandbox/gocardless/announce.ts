import type { Books } from './store.ts';
import type { Row, Rows } from './rows.ts';

/** Records an event about a row of `resource`, such as `payments`. */
export function announce(
  books: Books,
  resource: string,
  row: Row,
  action: string,
  { links, ...details }: Partial<Rows['events']['details']> & { links?: Record<string, string> } = {},
): void {
  const singular = resource.slice(0, -1);
  books.put('events', {
    ...books.stamp('EV', row.creditorId),
    resource_type: resource,
    action,
    links: { [singular]: row.id, ...links },
    details: { origin: 'gocardless', cause: `${singular}_${action}`, ...details },
    metadata: {},
    isDelivered: false,
  });
}
