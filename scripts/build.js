import { fail } from './checkout.js';
import { build } from './dist.js';
import { ensureInstalled } from './install.js';

await ensureInstalled().then(build).catch(fail);
