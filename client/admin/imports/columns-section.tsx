import { Loader, NativeSelect, SimpleGrid } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import {
  type ImportChoices,
  importChoices,
  type ImportPreview,
} from '../../../shared/imports/import-schemas.ts';
import { CURRENCY_CODES } from '../../../shared/platform/money.ts';
import { useSession } from '../api/session.ts';
import { RadioList } from '../ui/fields/radio-list.tsx';
import { Fold } from '../ui/fold.tsx';
import { Notice } from '../ui/notice.tsx';
import { Section } from '../ui/pages/section.tsx';

interface ColumnsProps {
  preview: ImportPreview;
  choices: ImportChoices;
  onChange: (choices: ImportChoices) => void;
  isBusy: boolean;
}

function describeMatch({ formatName, isRemembered }: ImportPreview): string {
  if (isRemembered) return 'Matched as in your last file with these columns.';
  return formatName
    ? `Recognized as ${formatName}.`
    : 'Check which column holds what. Your choices are remembered for the next file like this.';
}

export function ColumnsSection(props: ColumnsProps): ReactNode {
  const { preview, choices, onChange, isBusy } = props;
  const { formatName, isRemembered, fields, questions, obstacles } = preview;
  const isAnyMissing = fields.some(({ isMissing }) => isMissing);
  const answer = (choice: string, value: string): void =>
    // Another sheet has other columns.
    onChange(importChoices.parse({ ...(choice === 'sheet' ? {} : choices), [choice]: value }));
  return (
    <Section
      title="Columns"
      description={describeMatch(preview)}
      action={isBusy && <Loader size="xs" role="status" aria-label="Reading the file" />}
    >
      {(formatName ?? isRemembered) ? (
        <Fold label="Change the columns" holdsError={isAnyMissing}>
          <ColumnSelects {...props} />
        </Fold>
      ) : (
        <ColumnSelects {...props} />
      )}
      {isAnyMissing && <Notice tone="warning">{obstacles.join(' ')}</Notice>}
      {questions.map(({ choice, line, text, answers, isAnswered }) => (
        <RadioList
          key={choice}
          label={choice === 'sheet' ? text : `Line ${line}: ${text}`}
          options={answers}
          value={choices[choice] ?? (choice === 'sheet' && isAnswered ? preview.sheetName : null)}
          onChange={(value) => answer(choice, value)}
          error={
            !isAnswered && !choices[choice] && 'The file does not show which. Choose one to see the preview.'
          }
        />
      ))}
    </Section>
  );
}

function ColumnSelects({ preview: { fields, columns }, choices, onChange }: ColumnsProps): ReactNode {
  const { currency } = useSession().org;
  // Decided once, so that a field does not move away from under the hand that has just set it.
  const [folded] = useState(() =>
    fields.filter(({ isRare, column, isMissing }) => isRare && !column && !isMissing).map(({ name }) => name),
  );
  const options = [
    { value: '', label: 'Not in the file' },
    ...columns.map(({ name, example }) => ({ value: name, label: example ? `${name} (${example})` : name })),
  ];
  const choose = (field: string, column: string): void => {
    const others = Object.entries(choices.columns ?? {}).map(
      ([name, its]) => [name, its === column ? '' : its] as const,
    );
    onChange({ ...choices, columns: { ...Object.fromEntries(others), [field]: column } });
  };
  const selectsFor = (isFolded: boolean): ReactNode =>
    fields
      .filter(({ name }) => folded.includes(name) === isFolded)
      .map(({ name, label, column, isMissing }) => (
        <NativeSelect
          key={name}
          label={label}
          data={options}
          value={choices.columns?.[name] ?? column ?? ''}
          error={isMissing}
          onChange={(event) => choose(name, event.currentTarget.value)}
        />
      ));
  const grid = { cols: { base: 1, xs: 2, md: 3 }, verticalSpacing: 'sm' };
  return (
    <>
      <SimpleGrid {...grid}>{selectsFor(false)}</SimpleGrid>
      <Fold label="More columns">
        <SimpleGrid {...grid}>
          {selectsFor(true)}
          <NativeSelect
            label="Currency of rows that name none"
            data={CURRENCY_CODES}
            value={choices.currency ?? currency}
            onChange={(event) =>
              onChange(importChoices.parse({ ...choices, currency: event.currentTarget.value }))
            }
          />
        </SimpleGrid>
      </Fold>
    </>
  );
}
