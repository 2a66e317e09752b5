import { expect, inject, onTestFinished } from 'vitest';
import { findBreaches } from '../operations/invariants/check-books.ts';
import { createTestDatabase, dropTestDatabase } from './cluster.ts';
import { openWorld, type WorldOptions } from './open-world.ts';

/**
 * A fresh installation for one test: its own database, sandbox and clock, and one organization. Whatever the test
 * does, the books must add up at its end, unless it says that it breaks them.
 */
export async function startWorld({
  breaksBooks = false,
  ...options
}: WorldOptions & { breaksBooks?: boolean } = {}) {
  const url = await createTestDatabase(inject('clusterUrl'));
  onTestFinished(() => dropTestDatabase(inject('clusterUrl'), url));
  const world = await openWorld(url, options);
  onTestFinished(async () => {
    const breaches = await (breaksBooks ? Promise.resolve([]) : findBreaches(world.app, world.org)).finally(
      () => world.close(),
    );
    expect(breaches).toEqual([]);
  });
  return world;
}
