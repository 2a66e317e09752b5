import { VisuallyHidden } from '@mantine/core';
import type { MouseEvent, ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import classes from './data-table.module.css';

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** A second, quieter line. */
  detail?: (row: Row) => ReactNode;
  footer?: ReactNode;
  /** Numbers are right-aligned. Actions are too, and their header is only read aloud. */
  kind?: 'number' | 'actions';
  /** Where a row becomes a card, this cell stands beside the first one, without a label. */
  isProminent?: boolean;
}

interface DataTableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  /** Makes the first cell a link, and the whole row a larger target for it. */
  linkOf?: (row: Row) => string;
}

function widthFor(columnCount: number): string {
  if (columnCount > 7) return 'wide';
  return columnCount > 3 ? 'medium' : 'narrow';
}

function layoutOf<Row>({ header, kind, isProminent }: Column<Row>): object {
  return { 'data-label': header, 'data-kind': kind, 'data-prominent': isProminent };
}

/** A table where it fits, and a list of cards where it does not. */
export function DataTable<Row extends { id: string }>(props: DataTableProps<Row>): ReactNode {
  const { label, columns, rows, linkOf } = props;
  return (
    <div className={classes.frame} data-width={widthFor(columns.length)}>
      <table className={classes.table} aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ header, kind }) => (
              <th key={header} scope="col" data-kind={kind}>
                {kind === 'actions' ? <VisuallyHidden>{header}</VisuallyHidden> : header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <DataRow key={row.id} row={row} columns={columns} link={linkOf?.(row)} />
          ))}
        </tbody>
        {columns.some(({ footer }) => footer !== undefined) && (
          <tfoot>
            <tr>
              {columns.map(({ header, kind, footer }) => (
                <td key={header} data-kind={kind}>
                  {footer}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}

interface DataRowProps<Row> {
  row: Row;
  columns: Column<Row>[];
  link: string | undefined;
}

function DataRow<Row>({ row, columns, link }: DataRowProps<Row>): ReactNode {
  const navigate = useNavigate();
  const follow = (event: MouseEvent): void => {
    if (link && isPlainClick(event)) void navigate(link);
  };
  return (
    <tr data-linked={link && true} onClick={follow}>
      {columns.map((column, index) => {
        const detail = column.detail?.(row);
        return (
          <td key={column.header} {...layoutOf(column)}>
            <div>
              {index === 0 && link ? (
                <Link to={link} className={classes.link}>
                  {column.cell(row)}
                </Link>
              ) : (
                column.cell(row)
              )}
              {detail && <div className={classes.detail}>{detail}</div>}
            </div>
          </td>
        );
      })}
    </tr>
  );
}

/** Not on a control, not inside a menu that the row opened, and not the end of selecting text. */
function isPlainClick({ target, currentTarget }: MouseEvent): boolean {
  const isOnRow = target instanceof Element && currentTarget.contains(target);
  return isOnRow && !target.closest('a, button, input, label') && getSelection()?.type !== 'Range';
}
