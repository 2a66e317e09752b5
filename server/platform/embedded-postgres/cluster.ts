import { join } from 'node:path';

export const HOST = '127.0.0.1';
export const SUPERUSER = 'pledgeline';
export const DATABASE = 'pledgeline';

/** Where one embedded PostgreSQL keeps its files. */
export interface Cluster {
  dataDir: string;
  dir: string;
  passwordFile: string;
}

export function clusterIn(dataDir: string): Cluster {
  return { dataDir, dir: join(dataDir, 'postgres'), passwordFile: join(dataDir, 'postgres-password') };
}

export function databaseUrl(port: number, password: string): string {
  return `postgresql://${SUPERUSER}:${password}@${HOST}:${port}/${DATABASE}`;
}
