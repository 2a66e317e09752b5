import { Button, Group } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import type { StatementsQueued } from '../../../../shared/tax/statement-schemas.ts';
import { statementPath, type StatementYear } from '../../../../shared/tax/statement-years.ts';
import { useSession } from '../../api/session.ts';
import { type Outputs, trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { notify } from '../../ui/notify.ts';
import { ROW_BUTTON, RowButton } from '../../ui/tables/row-button.tsx';

export type Donor = Outputs['statements']['list']['rows'][number];

export function StatementActions({ donor, year }: { donor: Donor; year: StatementYear }): ReactNode {
  const { org } = useSession();
  const canMail = useCan()('payments.record') && org.today > year.endsOn && donor.status !== 'queued';
  const [isOpen, { open, close }] = useDisclosure();
  const onSuccess = ({ queued }: StatementsQueued): void => {
    close();
    notify(
      queued > 0 ? `The statement is on its way to ${donor.email}.` : 'Someone has just sent that statement.',
    );
  };
  const mail = trpc.statements.mail.useMutation({ onSuccess });
  const correct = trpc.statements.correct.useMutation({ onSuccess });
  const statement = { year: year.startsOn, personId: donor.id };
  const isFirst = donor.revision === 0;
  return (
    <Group gap="xs" justify="flex-end" wrap="nowrap">
      {canMail && <RowButton label={isFirst ? 'E-mail' : 'Send corrected'} onClick={open} />}
      <Button
        {...ROW_BUTTON}
        component="a"
        href={`${statementPath(donor.id, year.startsOn)}?org=${org.id}`}
        aria-label={`PDF of the statement for ${donor.name}`}
      >
        PDF
      </Button>
      <ConfirmDialog
        isOpen={isOpen}
        title={`E-mail ${donor.name} ${isFirst ? 'their' : 'a corrected'} statement?`}
        confirmLabel="Send statement"
        progress={isFirst ? mail : correct}
        onConfirm={() =>
          isFirst ? mail.mutate(statement) : correct.mutate({ ...statement, replaces: donor.revision })
        }
        onCancel={close}
      >
        It goes to {donor.email}, with their gifts for {year.label} as they stand now.
        {!isFirst && ' It says that it replaces the earlier one.'}
      </ConfirmDialog>
    </Group>
  );
}
