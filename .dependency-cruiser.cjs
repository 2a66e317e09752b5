const ENTRIES = '^server/(api|cli|jobs)/';
const SUBJECTS = '^server/(?!(?:api|cli|jobs|gateways|platform|sandbox|testing)(?:/|$))[^/]+';
const TESTS = ['\\.test\\.tsx?$', '^server/testing/', '^e2e/'];

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

/** @type {import('dependency-cruiser').IConfiguration} */
module.exports = {
  forbidden: [
    // Imports point one way: api, cli and jobs -> subjects -> gateways and platform -> shared.
    forbid('nothing-imports-the-cli', { pathNot: '^server/cli/' }, { path: '^server/cli/' }),
    forbid('subjects-import-no-entry', { path: SUBJECTS }, { path: ENTRIES }),
    forbid(
      'foundations-import-no-subject-or-entry',
      { path: ['^server/(gateways|platform)/', '^migrations/'] },
      { path: [ENTRIES, SUBJECTS] },
    ),
    forbid('platform-imports-no-gateway', { path: '^server/platform/' }, { path: '^server/gateways/' }),
    forbid('shared-stands-alone', { path: '^shared/' }, { dependencyTypes: ['local'], pathNot: '^shared/' }),
    forbid('shared-runs-in-a-browser', { path: '^shared/' }, { dependencyTypes: ['core'] }),

    forbid('no-cycle-between-files', {}, { circular: true }),
    { ...forbid('no-cycle-between-subjects', { path: `${SUBJECTS}$` }, { circular: true }), scope: 'folder' },
    // The rule above cannot see a cycle that enters a subject through one of its subfolders.
    forbid(
      'subjects-meet-at-their-top-level',
      { path: `(${SUBJECTS})/` },
      { path: `${SUBJECTS}/[^/]+/`, pathNot: '$1/' },
    ),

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
