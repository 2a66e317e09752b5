import type { ImportPreview } from '../../shared/imports/import-schemas.ts';
import { IMPORT_LIMITS, type ImportKindName } from '../../shared/imports/imports.ts';
import { type Currency, formatMoney } from '../../shared/platform/money.ts';
import { KINDS } from './kinds.ts';
import type { Reading } from './read-import.ts';

const SAMPLE_ROWS = 10;

export function describeReading(kindName: ImportKindName, reading: Reading): ImportPreview {
  const kind = KINDS[kindName];
  const { setting, table, layout, questions, obstacles, notes, counts, problems, fresh } = reading;
  const rows = fresh.map(({ row }) => row);
  const sums = new Map<string, { label: string; currency: Currency; sumCents: number }>();
  for (const row of rows) {
    const { label, currency, amountCents } = kind.moneyOf(row);
    sums.set(label + currency, {
      label,
      currency,
      sumCents: (sums.get(label + currency)?.sumCents ?? 0) + amountCents,
    });
  }
  return {
    formatName: layout.format?.name ?? null,
    sheetName: table.sheet.name,
    isRemembered: layout.isRemembered,
    columns: table.columns.map(({ name, example }) => ({ name, example })),
    fields: Object.entries(kind.fields).map(([name, { label, isRare = false }]) => ({
      name,
      label,
      isRare,
      column: layout.mapping[name] ?? null,
      isMissing: name in layout.missing,
    })),
    questions,
    obstacles: [...Object.values(layout.missing), ...obstacles],
    warnings: reading.warnings,
    notes,
    counts,
    problems: problems.slice(0, IMPORT_LIMITS.problemsShown),
    problemCount: problems.length,
    totals: [...sums.values()].map(
      ({ label, currency, sumCents }) => `${formatMoney(sumCents, currency, setting.org.locale)} ${label}`,
    ),
    sample: { headers: kind.headers, rows: rows.slice(0, SAMPLE_ROWS).map((row) => kind.show(row, setting)) },
    outlook: rows.length > 0 ? (kind.outlook?.(rows, setting) ?? null) : null,
  };
}
