import { startTestCluster } from './cluster.ts';

export default async function setup({ provide }) {
  const cluster = await startTestCluster();
  provide('clusterUrl', cluster.url);
  return cluster.stop;
}
