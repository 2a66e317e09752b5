import { readFileSync } from 'node:fs';

// Each root's domains, from the top. A domain imports only from those that follow it.
const DOMAINS = JSON.parse(readFileSync(new URL('domains.json', import.meta.url), 'utf8'));

/** The folders of `server/` that are no domain: the thin entries, and what stands outside the product. */
const OUTSIDE = ['api', 'cli', 'jobs', 'sandbox', 'testing'];
const TESTS = ['\\.test\\.tsx?$', '^server/testing/', '^e2e/'];

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const folders = (root, names) => `^${root}/(${names.join('|')})/`;

const domainRules = Object.entries(DOMAINS).flatMap(([root, domains]) => [
  ...domains.map((domain, index) =>
    forbid(
      `${root}/${domain} imports only the domains below it`,
      { path: folders(root, [domain]) },
      { path: `^${root}/[^/]+/`, pathNot: folders(root, domains.slice(index)) },
    ),
  ),
  forbid(
    `each folder of ${root} is in domains.json`,
    { path: `^${root}/[^/]+/`, pathNot: [folders(root, domains), folders('server', OUTSIDE)] },
    {},
  ),
  // The rule above sees only a folder that imports something.
  forbid(
    `each imported folder of ${root} is in domains.json`,
    {},
    { path: `^${root}/[^/]+/`, pathNot: [folders(root, domains), folders('server', OUTSIDE)] },
  ),
  // Any domain may import a file that lies beside the folders, so such a file would be a way around the order.
  forbid(
    `a file directly in ${root} imports no domain`,
    { path: `^${root}/[^/]+$`, pathNot: '/main\\.tsx$' },
    { path: `^${root}/[^/]+/` },
  ),
]);

/** @type {import('dependency-cruiser').IConfiguration} */
export default {
  forbidden: [
    ...domainRules,
    forbid('nothing-imports-the-cli', { pathNot: '^server/cli/' }, { path: '^server/cli/' }),
    forbid('migrations-import-no-product-code', { path: '^migrations/' }, { path: '^(server|shared)/' }),
    forbid('shared-stands-alone', { path: '^shared/' }, { dependencyTypes: ['local'], pathNot: '^shared/' }),
    forbid('shared-runs-in-a-browser', { path: '^shared/' }, { dependencyTypes: ['core'] }),

    forbid('no-cycle-between-files', {}, { circular: true }),

    forbid(
      'only-the-cli-imports-the-sandbox',
      { pathNot: '^server/(cli|sandbox)/' },
      { path: '^server/sandbox/' },
    ),
    forbid(
      'stripe-stays-in-its-gateway',
      { pathNot: '^server/(gateways/stripe|sandbox)/' },
      { path: '(^|/)node_modules/stripe/' },
    ),

    forbid('server-imports-no-client', { path: '^(server|migrations)/' }, { path: '^client/' }),
    forbid(
      'client-takes-only-types-from-the-server',
      { path: '^client/' },
      { path: '^(server|migrations)/', dependencyTypesNot: ['type-only', 'type-import'] },
    ),
    forbid(
      'public-pages-carry-no-admin-code',
      { path: '^client/(checkout|portal|ui)/' },
      { path: ['^client/admin/', '(^|/)node_modules/@mantine/'], reachable: true },
    ),

    forbid('source-imports-no-test', {}, { path: TESTS }),
  ],
  options: {
    // Tests may import anything, so their own imports are left out.
    doNotFollow: { path: ['node_modules', ...TESTS] },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
