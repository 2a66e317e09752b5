import { inject, onTestFinished } from 'vitest';
import { createTestDatabase } from './cluster.ts';
import { openWorld, type WorldOptions } from './open-world.ts';

/** A fresh installation for one test: its own database, sandbox and clock, and one organization. */
export async function startWorld(options: WorldOptions = {}) {
  const world = await openWorld(await createTestDatabase(inject('clusterUrl')), options);
  onTestFinished(() => world.close());
  return world;
}
