import { List, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ImportPreview } from '../../../shared/imports/import-schemas.ts';
import { IMPORT_KINDS, type ImportKindName } from '../../../shared/imports/imports.ts';
import { useSession } from '../api/session.ts';
import { countOf } from '../ui/count-of.ts';
import { Notice } from '../ui/notice.tsx';
import { Section } from '../ui/pages/section.tsx';
import { type Column, DataTable } from '../ui/tables/data-table.tsx';

export function ProblemsSection({
  preview: { problems, problemCount, counts },
}: {
  preview: ImportPreview;
}): ReactNode {
  const { locale } = useSession().org;
  if (problemCount === 0) return null;
  return (
    <Section
      title="Problems"
      description={`${countOf(counts.faulty, 'row', locale)} cannot be imported. Mend the file and upload it again, or leave ${counts.faulty === 1 ? 'that row' : 'those rows'} out.`}
    >
      <List size="sm" listStyleType="none" p={0} spacing={6}>
        {problems.map(({ line, column, message }, index) => (
          <List.Item key={index} style={{ overflowWrap: 'anywhere' }}>
            <b>
              Line {line}
              {column && `, ${column}`}:
            </b>{' '}
            {message}
          </List.Item>
        ))}
      </List>
      {problemCount > problems.length && (
        <Text c="dimmed">And {(problemCount - problems.length).toLocaleString(locale)} more.</Text>
      )}
    </Section>
  );
}

export function PreviewSection({
  kind,
  preview,
}: {
  kind: ImportKindName;
  preview: ImportPreview;
}): ReactNode {
  const { locale } = useSession().org;
  const { counts, totals, notes, warnings, obstacles, sample } = preview;
  const fresh =
    counts.fresh > 0
      ? `${countOf(counts.fresh, `new ${IMPORT_KINDS[kind].noun}`, locale)}: ${totals.join(', and ')}.`
      : 'There is nothing new to import.';
  const known =
    counts.known > 0 ? ` ${countOf(counts.known, 'row is', locale, 'rows are')} here already.` : '';
  return (
    <Section title="Preview" description={fresh + known}>
      {obstacles.map((obstacle) => (
        <Notice key={obstacle} tone="error">
          {obstacle}
        </Notice>
      ))}
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {sample.rows.length > 0 && (
        <DataTable
          label="First rows"
          rows={sample.rows.map((cells, index) => ({ cells, id: String(index) }))}
          columns={sample.headers.map((header, place): Column<{ id: string; cells: string[] }> => ({
            header,
            kind: header === 'Amount' ? 'number' : undefined,
            cell: ({ cells }) => cells[place],
          }))}
        />
      )}
      {counts.fresh > sample.rows.length && (
        <Text c="dimmed">And {(counts.fresh - sample.rows.length).toLocaleString(locale)} more.</Text>
      )}
      {notes.length > 0 && (
        <Notice tone="info">
          <List size="sm" listStyleType="none" p={0} spacing={4}>
            {notes.map((note) => (
              <List.Item key={note}>{note}</List.Item>
            ))}
          </List>
        </Notice>
      )}
    </Section>
  );
}
