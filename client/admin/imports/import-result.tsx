import { Button, Progress, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import type { ImportOutlook } from '../../../shared/imports/import-schemas.ts';
import { IMPORT_KINDS, type ImportKindName, type ImportStatus } from '../../../shared/imports/imports.ts';
import { useSession } from '../api/session.ts';
import { type Outputs, trpc } from '../api/trpc.ts';
import { PATHS } from '../paths.ts';
import { ConfirmDialog } from '../ui/confirm-dialog.tsx';
import { countOf } from '../ui/count-of.ts';
import { Moment } from '../ui/dates.tsx';
import { Facts } from '../ui/facts.tsx';
import { Notice } from '../ui/notice.tsx';
import { Section } from '../ui/pages/section.tsx';
import { TextLink } from '../ui/text-link.tsx';
import { useMayImport } from './import-button.tsx';
import { Outlook } from './outlook.tsx';

type Import = Outputs['imports']['get'];

const WORK: Partial<Record<ImportStatus, string>> = {
  importing: 'Importing',
  activating: 'Activating',
  undoing: 'Undoing',
};
const LISTS: Partial<Record<ImportKindName, string>> = { plans: PATHS.plans, gifts: PATHS.contributions };

export function ImportResult({ record }: { record: Import }): ReactNode {
  const { locale } = useSession().org;
  const { kind, status, doneCount, toDoCount, lastError, activation, activatedAt, summary } = record;
  const mayAct = useMayImport()(kind);
  const work = WORK[status];
  if (work) {
    const progress =
      toDoCount > 0
        ? `${doneCount.toLocaleString(locale)} of ${toDoCount.toLocaleString(locale)}`
        : 'Starting…';
    return (
      <Section title={work} description="You can leave this page. The work carries on.">
        <Progress aria-label={work} value={toDoCount && Math.floor((100 * doneCount) / toDoCount)} />
        <Text role="status">{progress}</Text>
      </Section>
    );
  }
  const rows = (count: number): string | false => count > 0 && countOf(count, 'row', locale);
  const added = countOf(record.addedCount, IMPORT_KINDS[kind].noun, locale);
  const list = status !== 'undone' && LISTS[kind];
  return (
    <>
      {status === 'stopped' && (
        <Notice tone="error">
          The import stopped part of the way. Import the same file again to add the rest.
        </Notice>
      )}
      {[...(lastError ? [lastError] : []), ...record.notes].map((note) => (
        <Notice key={note} tone="warning">
          {note}
        </Notice>
      ))}
      <Section title="Result">
        <Facts
          facts={[
            [
              status === 'undone' ? 'Added, then undone' : 'Added',
              list ? <TextLink to={list}>{added}</TextLink> : added,
            ],
            ['Where they stand', summary?.text],
            ['Here already', rows(record.knownCount)],
            ['Left out', rows(record.leftOutCount)],
            ['Format', record.formatName],
            ['Imported', <Moment instant={record.createdAt} />],
            ['By', record.by],
            ['Activated', activatedAt && <Moment instant={activatedAt} />],
          ]}
        />
        {Boolean(summary?.waitingCount) && <TextLink to={PATHS.review}>Open the review queue</TextLink>}
      </Section>
      {mayAct && activation && <Activation id={record.id} outlook={activation} />}
      {mayAct && status !== 'undone' && IMPORT_KINDS[kind].onUndo && <Undo record={record} added={added} />}
    </>
  );
}

function Activation({ id, outlook }: { id: string; outlook: ImportOutlook }): ReactNode {
  const plans = countOf(outlook.planCount, 'plan', useSession().org.locale);
  const [isOpen, { open, close }] = useDisclosure();
  const activate = trpc.imports.activate.useMutation({ onSuccess: close });
  return (
    <Section
      title={`${plans} ${outlook.planCount === 1 ? 'is' : 'are'} paused`}
      description="Stop your old system from charging, and then activate. If it has taken payments since you exported this file, undo this import and bring in a new file, or the balances will be too high."
    >
      <Button w="fit-content" onClick={open}>
        Activate…
      </Button>
      <ConfirmDialog
        isOpen={isOpen}
        title={`Activate ${plans}?`}
        confirmLabel={`Activate ${plans}`}
        progress={activate}
        onConfirm={() => activate.mutate({ id })}
        onCancel={close}
      >
        <Outlook outlook={outlook} />
      </ConfirmDialog>
    </Section>
  );
}

function Undo({ record: { id, kind, whyNoUndo }, added }: { record: Import; added: string }): ReactNode {
  const [isOpen, { open, close }] = useDisclosure();
  const undo = trpc.imports.undo.useMutation({ onSuccess: close });
  if (whyNoUndo) return <Text c="dimmed">This import can no longer be undone. {whyNoUndo}</Text>;
  return (
    <>
      <Button variant="default" w="fit-content" onClick={open}>
        Undo this import…
      </Button>
      <ConfirmDialog
        isOpen={isOpen}
        title={`Undo the import of ${added}?`}
        confirmLabel="Undo import"
        isDestructive
        progress={undo}
        onConfirm={() => undo.mutate({ id })}
        onCancel={close}
      >
        {IMPORT_KINDS[kind].onUndo}
      </ConfirmDialog>
    </>
  );
}
