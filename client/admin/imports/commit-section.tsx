import { Button, Checkbox, Group, Text, Title } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { ImportPreview, ImportStart } from '../../../shared/imports/import-schemas.ts';
import { IMPORT_KINDS, type ImportKindName } from '../../../shared/imports/imports.ts';
import { failureOf } from '../api/failure.ts';
import { useSession } from '../api/session.ts';
import { countOf } from '../ui/count-of.ts';
import { Notice } from '../ui/notice.tsx';
import { Section } from '../ui/pages/section.tsx';
import { Outlook } from './outlook.tsx';

interface CommitProps {
  kind: ImportKindName;
  preview: ImportPreview;
  /** The preview is still that of earlier choices. */
  isStale: boolean;
  progress: { isPending: boolean; error: unknown };
  onStart: (wishes: Pick<ImportStart, 'activate' | 'skipErrors'>) => void;
  leave: ReactNode;
}

export function CommitSection({
  kind,
  preview: { counts, outlook },
  isStale,
  progress,
  onStart,
  leave,
}: CommitProps): ReactNode {
  const { locale } = useSession().org;
  const [activate, setActivate] = useState(false);
  const [skipErrors, setSkipErrors] = useState(false);
  const { noun, onImport } = IMPORT_KINDS[kind];
  return (
    <Section title="Import" description={onImport}>
      {outlook && (
        <>
          <Text>
            Your old system may still be charging these plans, so they start paused unless you say otherwise
            below. You can activate them later, all at once.
          </Text>
          <Title order={3}>Once they are active</Title>
          <Outlook outlook={outlook} />
          <Checkbox
            label="The old system has stopped charging. Activate the plans now."
            checked={activate}
            onChange={(event) => setActivate(event.currentTarget.checked)}
          />
        </>
      )}
      {counts.faulty > 0 && (
        <Checkbox
          label={`Leave out the ${countOf(counts.faulty, 'row', locale)} with problems`}
          checked={skipErrors}
          onChange={(event) => setSkipErrors(event.currentTarget.checked)}
        />
      )}
      {Boolean(progress.error) && <Notice tone="error">{failureOf(progress.error).message}</Notice>}
      <Group gap="xs">
        <Button
          disabled={isStale || (counts.faulty > 0 && !skipErrors)}
          loading={progress.isPending}
          onClick={() => onStart({ activate, skipErrors })}
        >
          Import {countOf(counts.fresh, noun, locale)}
          {activate && outlook && ` and activate ${outlook.planCount.toLocaleString(locale)}`}
        </Button>
        {leave}
      </Group>
    </Section>
  );
}
