import { startTestCluster } from './cluster.ts';
import { trackReachedQueries } from './row-types/reached-queries.ts';

export default async function setup({ provide }) {
  const reached = trackReachedQueries();
  const cluster = await startTestCluster();
  provide('clusterUrl', cluster.url);
  provide('nullableColumns', cluster.nullableColumns);
  provide('reachedQueriesFile', reached.file);
  return () => cluster.stop().finally(reached.report);
}
