import { randomUUID } from 'node:crypto';
import { strToU8, zipSync } from 'fflate';
import { uploadFile } from '../imports/drafts.ts';
import { workOnImports } from '../imports/work-on-imports.ts';
import { gatewayOf, requireCurrentAccount } from '../orgs/gateway-accounts.ts';

export const upload = (world, kind, file: string | Uint8Array) =>
  uploadFile(
    world.app,
    { org: world.org, actor: { type: 'operator' } },
    { kind, name: 'sample.csv', bytes: Buffer.from(file) },
  );

export const finishImports = (world) => workOnImports(world.app, world.org);

export async function previewFile(world, kind, file, choices = {}) {
  return world.staff.imports.preview({ ...(await upload(world, kind, file)), choices });
}

/** Returns the import as its page shows it afterwards. */
export async function importFile(world, kind, file, request = {}) {
  const { id } = await upload(world, kind, file);
  await world.staff.imports.start({ id, ...request });
  await finishImports(world);
  return world.staff.imports.get({ id });
}

/** An .xlsx file as a spreadsheet saves it: shared texts, numbers, dates as styled day numbers, and no empty cells. */
export function workbookOf(
  sheets: Record<string, (string | number | Date | { euros: number } | null)[][]>,
): Buffer {
  const texts = new Map<string, number>();
  const cell = (value, reference) => {
    if (value === null) return '';
    if (value instanceof Date) return `<c r="${reference}" s="1"><v>${+value / 86_400_000 + 25_569}</v></c>`;
    if (typeof value === 'object') return `<c r="${reference}" s="2"><v>${value.euros}</v></c>`;
    if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
    if (!texts.has(value)) texts.set(value, texts.size);
    return `<c r="${reference}" t="s"><v>${texts.get(value)}</v></c>`;
  };
  const row = (values, index) =>
    `<row r="${index + 1}">${values.map((value, place) => cell(value, `${String.fromCharCode(65 + place)}${index + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const parts = {
    ...Object.fromEntries(
      names.map((name, n) => [
        `xl/worksheets/sheet${n}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, n) => `<sheet name="${name}" r:id="r${n}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, n) => `<Relationship Id="r${n}" Target="worksheets/sheet${n}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmt numFmtId="165" formatCode="0.00[$€-407]"/><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="165"/></cellXfs></styleSheet>',
    'xl/sharedStrings.xml': `<sst>${[...texts.keys()].map((text) => `<si><t>${text.replaceAll('&', '&amp;')}</t></si>`).join('')}</sst>`,
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))),
  );
}

/** A card that some other system saved at Stripe, as the two cells of a plan file. */
export async function savedElsewhere(
  { app, org, sandbox, keys },
  email = 'ann@example.org',
): Promise<string> {
  const gateway = gatewayOf(app, await requireCurrentAccount(app, org, 'stripe'));
  const { customerId } = (await gateway.createCustomer({
    idempotencyKey: randomUUID(),
    name: 'Sample',
    email,
  })) as never;
  const token = sandbox.stripe.createConfirmationToken(keys.publishableKey, {
    number: '4242424242424242',
    setupFutureUsage: 'off_session',
  });
  const source = { type: 'entered', token, saveForLater: true, returnUrl: 'https://old.example.org' };
  const request = {
    idempotencyKey: randomUUID(),
    orgId: randomUUID(),
    customerId,
    amountCents: 0,
    currency: 'USD',
    description: 'Sample',
    methodTypes: ['card'],
    source,
  };
  const { method } = (await gateway.send(request as never)) as { method };
  return `${customerId},${method.gatewayMethodId}`;
}
