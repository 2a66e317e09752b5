import type { ReactNode } from 'react';
import type { Figure } from '../../../shared/reports/report-schemas.ts';
import { DataTable } from '../ui/tables/data-table.tsx';
import { FigureCount, LinkedAmount } from './figure-link.tsx';

interface Line {
  label: string;
  figure: Figure;
  note?: string;
}

/** Lines that add up to `total`. */
export function FigureTable({
  label,
  by,
  lines,
  total,
}: {
  label: string;
  by: string;
  lines: Line[];
  total: Line;
}): ReactNode {
  return (
    <DataTable
      label={label}
      rows={lines.map((line) => ({ ...line, id: line.label }))}
      columns={[
        { header: by, cell: (line) => line.label, detail: (line) => line.note, footer: total.label },
        { header: 'Count', kind: 'number', cell: (line) => <FigureCount figure={line.figure} /> },
        {
          header: 'Amount',
          kind: 'number',
          isProminent: true,
          cell: (line) => <LinkedAmount figure={line.figure} />,
          footer: <LinkedAmount figure={total.figure} />,
        },
      ]}
    />
  );
}
