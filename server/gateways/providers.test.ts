import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { readConfig } from '../platform/config.ts';
import { packageRoot } from '../platform/package-root.ts';
import { declareProviders } from './providers.ts';

/** The registries with their providers' folders, the entries, and what stands outside the product. */
const ALLOWED =
  /^(server\/(gateways|api|cli|jobs|sandbox|testing)|client\/(checkout\/providers|sandbox))\/|\.test\.tsx?$/;

const EXCEPTIONS = {
  'Files to import have released column names, and the formats of other systems’ exports': [
    'client/admin/imports/upload-section.tsx',
    'server/imports/gifts/gift-columns.ts',
    'server/imports/plans/plan-columns.ts',
    'shared/imports/imports.ts',
  ],
  'A bank statement names any company that pays out, whether or not it is in the registry': [
    'server/incoming/bank-statements/wording.ts',
  ],
  'Plans have always stored this value, which is read only once a subscription has replaced it': [
    'server/plans/blank-plan.ts',
  ],
  'Released outputs are typed to these names': ['shared/gateways/released-names.ts'],
};

function codeOf(file: string, text: string) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  return ts.createPrinter({ removeComments: true }).printFile(source);
}

test('the engine names no provider, outside its comments', () => {
  const words = declareProviders(readConfig({})).flatMap(({ name, title }) => [name, title]);
  const named = new RegExp(words.join('|'), 'i');
  const naming = ['client', 'server', 'shared']
    .flatMap((root) =>
      readdirSync(path.join(packageRoot, root), { recursive: true }).map((file) =>
        `${root}/${file}`.replaceAll('\\', '/'),
      ),
    )
    .filter((file) => /\.tsx?$/.test(file) && !ALLOWED.test(file))
    .filter((file) => {
      const text = readFileSync(path.join(packageRoot, file), 'utf8');
      return named.test(text) && named.test(codeOf(file, text));
    });
  expect(naming.sort()).toEqual(Object.values(EXCEPTIONS).flat().sort());
});

test('a provider’s bad setting is named, without its value', () => {
  const declare = () => declareProviders(readConfig({ STRIPE_API_BASE: 'http://127.0.0.1:1/hunter2' }));
  expect(declare).toThrow(/^STRIPE_API_BASE must not have a path\.$/);
});
