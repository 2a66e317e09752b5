import type { ReactNode } from 'react';
import type { Split } from '../../../shared/reports/report-schemas.ts';
import { type Column, DataTable } from '../ui/tables/data-table.tsx';
import { LinkedAmount } from './figure-link.tsx';

type Line = Split & { id: string; label: string };

/** Gifts apart from fees, on lines that add up to `net`. */
export function SplitTable({
  by,
  lines,
  net,
}: {
  by: string;
  lines: (Split & { label: string })[];
  net: Split;
}): ReactNode {
  const column = (header: string, key: keyof Split): Column<Line> => ({
    header,
    kind: 'number',
    isProminent: key === 'total',
    cell: (line) => <LinkedAmount figure={line[key]} />,
    footer: <LinkedAmount figure={net[key]} />,
  });
  return (
    <DataTable
      label={`Received by ${by.toLowerCase()}`}
      rows={lines.map((line, place) => ({ ...line, id: String(place) }))}
      columns={[
        { header: by, cell: (line) => line.label, footer: 'Net' },
        column('Gifts', 'gifts'),
        column('Fees', 'fees'),
        column('Total', 'total'),
      ]}
    />
  );
}
