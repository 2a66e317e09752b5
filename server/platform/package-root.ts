import { existsSync } from 'node:fs';
import path from 'node:path';

function findPackageRoot(folder: string): string {
  return existsSync(path.join(folder, 'package.json')) ? folder : findPackageRoot(path.dirname(folder));
}

/** The folder that holds package.json, whether this runs from the source or from dist. */
export const packageRoot = findPackageRoot(import.meta.dirname);
