import { letterheadOf } from '../../orgs/letterhead.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { renderPdf } from '../../platform/pdf/render-pdf.ts';
import type { Statement } from './statement.ts';
import { statementBlocks } from './statement-blocks.ts';

export async function printStatement(
  app: App,
  org: Organization,
  statement: Statement,
): Promise<{ name: string; content: Buffer }> {
  const { label } = statement.year;
  const content = await renderPdf({
    title: `Giving statement from ${org.name}, ${label}`,
    locale: org.locale,
    createdAt: app.clock.now(),
    letterhead: await letterheadOf(app, org),
    blocks: statementBlocks(org, statement),
  });
  return { name: `${org.slug}-statement-${label.replace(/\W+/g, '-')}.pdf`, content };
}
