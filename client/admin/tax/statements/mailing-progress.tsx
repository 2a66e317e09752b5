import { Button, Group, Progress, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { addDays } from '../../../../shared/platform/calendar.ts';
import type { StatementProgress } from '../../../../shared/tax/statement-schemas.ts';
import type { StatementYear } from '../../../../shared/tax/statement-years.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { countOf } from '../../ui/count-of.ts';
import { Day } from '../../ui/dates.tsx';
import { RadioList } from '../../ui/fields/radio-list.tsx';
import { Notice } from '../../ui/notice.tsx';
import { notify } from '../../ui/notify.ts';
import { TextLink } from '../../ui/text-link.tsx';

interface MailingProps {
  year: StatementYear;
  progress: StatementProgress;
}

export function MailingProgress({ year, progress }: MailingProps): ReactNode {
  const { locale, today, country } = useSession().org;
  const can = useCan();
  const { donors, unsent, unsentAnnual, queued, sent, failed, changed } = progress;
  const statements = (count: number): string => countOf(count, 'statement', locale);
  const hasEnded = today > year.endsOn;
  const summary = [
    `${(sent + changed).toLocaleString(locale)} of ${statements(donors)} e-mailed`,
    queued > 0 && `${queued.toLocaleString(locale)} on the way`,
    failed > 0 && `${failed.toLocaleString(locale)} not delivered`,
    changed > 0 && `${changed.toLocaleString(locale)} changed since`,
  ];
  return (
    <>
      {!progress.hasLegalDetails && (
        <Notice tone="info">
          Statements should show your {country === 'US' ? 'EIN' : 'registration number'} and address.{' '}
          {can('settings.manage') ? (
            <TextLink to={PATHS.settings}>Add your legal details</TextLink>
          ) : (
            'Ask an admin to add them'
          )}{' '}
          before you send any.
        </Notice>
      )}
      {hasEnded ? (
        <>
          {unsentAnnual > 0 && (
            <Notice tone="warning">
              {countOf(unsentAnnual, 'donor is', locale, 'donors are')} due an annual statement in place of
              receipts.
            </Notice>
          )}
          <Progress
            aria-label="Statements e-mailed"
            value={donors && Math.floor((100 * (sent + changed)) / donors)}
          />
          <Group justify="space-between" gap="xs">
            <Text role="status">{summary.filter(Boolean).join(' · ')}</Text>
            {unsent > 0 && can('payments.record') && <MailAll year={year} progress={progress} />}
          </Group>
        </>
      ) : (
        <Text>
          This year has not ended. You can download the statements so far, and e-mail them from{' '}
          <Day date={addDays(year.endsOn, 1)} />.
        </Text>
      )}
    </>
  );
}

function MailAll({ year, progress: { unsent, unsentAnnual } }: MailingProps): ReactNode {
  const { locale } = useSession().org;
  const [isOpen, { open, close }] = useDisclosure();
  const [whom, setWhom] = useState('all');
  const mail = trpc.statements.mail.useMutation({
    onSuccess: ({ queued }) => {
      close();
      notify(`${countOf(queued, 'statement is', locale, 'statements are')} on the way.`);
    },
  });
  const hasChoice = unsentAnnual > 0 && unsentAnnual < unsent;
  const onlyAnnual = hasChoice && whom === 'annual';
  return (
    <>
      <Button onClick={open}>E-mail statements</Button>
      <ConfirmDialog
        isOpen={isOpen}
        title={`E-mail the statements for ${year.label}?`}
        confirmLabel={`Send ${countOf(onlyAnnual ? unsentAnnual : unsent, 'statement', locale)}`}
        progress={mail}
        onConfirm={() => mail.mutate({ year: year.startsOn, onlyAnnual })}
        onCancel={close}
      >
        Each donor gets their own as a PDF. No one who has had theirs gets another. You can leave this page
        while they go out.
        {hasChoice && (
          <RadioList
            mt="md"
            label="Send to"
            value={whom}
            onChange={setWhom}
            options={{
              all: 'Every donor',
              annual: 'Only donors who get an annual statement in place of receipts',
            }}
          />
        )}
      </ConfirmDialog>
    </>
  );
}
