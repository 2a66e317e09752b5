import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'react-router';
import { formatDate } from '../../../../shared/platform/format-date.ts';
import { awaitsVerifying, describeCover, donorName, homeAddress } from '../../../../shared/tax/gift-aid.ts';
import type { Person } from '../../api/person.ts';
import { useSession } from '../../api/session.ts';
import { useCan } from '../../api/use-can.ts';
import { Notice } from '../../ui/notice.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { RowButton } from '../../ui/tables/row-button.tsx';
import {
  CancelDeclarationForm,
  CorrectDonorForm,
  type HeldDeclaration,
  NewDeclarationForm,
  VerifyDeclarationForm,
} from './declaration-forms.tsx';
import { useGiftAid } from './use-gift-aid.ts';

const SOURCES = {
  checkout: 'on a form',
  portal: 'in the portal',
  written: 'in writing',
  oral: 'by word of mouth',
};

const CHANGES = {
  correct: { title: 'Correct details', ChangeForm: CorrectDonorForm },
  verify: { title: 'Confirm declaration', ChangeForm: VerifyDeclarationForm },
  cancel: { title: 'Cancel declaration', ChangeForm: CancelDeclarationForm },
};

export function PersonGiftAid({ person }: { person: Person }): ReactNode {
  const settings = useGiftAid();
  const canEdit = useCan()('people.edit') && !person.erasedAt;
  const [isAdding, setAdding] = useState(false);
  const declarations = person.giftAidDeclarations;
  if (declarations.length === 0 && (!settings || person.erasedAt)) return null;
  const close = (): void => setAdding(false);
  return (
    <Section
      title="Gift Aid"
      action={
        settings &&
        canEdit && (
          <Button variant="default" onClick={() => setAdding(true)}>
            Add declaration
          </Button>
        )
      }
    >
      {declarations.length === 0 && <Text c="dimmed">They have made no declaration.</Text>}
      {declarations.map((declaration) => (
        <DeclarationItem
          key={declaration.id}
          declaration={declaration}
          canEdit={canEdit && settings !== null}
        />
      ))}
      <Modal opened={isAdding} onClose={close} title="Add a Gift Aid declaration" size="lg">
        {settings && (
          <NewDeclarationForm person={person} charityName={settings.charityName} onClose={close} />
        )}
      </Modal>
    </Section>
  );
}

function DeclarationItem({
  declaration,
  canEdit,
}: {
  declaration: HeldDeclaration;
  canEdit: boolean;
}): ReactNode {
  const { locale } = useSession().org;
  const { id, source, problems, keepUntil } = declaration;
  const { state } = useLocation() as { state: { fix?: string } | null };
  const [change, setChange] = useState<keyof typeof CHANGES | null>(
    canEdit && state?.fix === id && problems.length > 0 ? 'correct' : null,
  );
  const date = (day: string): string => formatDate(day, locale);
  const open = change && CHANGES[change];
  const close = (): void => setChange(null);
  return (
    <Stack gap="xs" pt="sm" style={{ borderTop: 'var(--line)' }}>
      <div>
        <Text fw={500}>
          {donorName(declaration)}, {homeAddress(declaration)}
        </Text>
        <Text>
          Declared {SOURCES[source]} on {date(declaration.declaredOn)}. {describeCover(declaration, date)}.
        </Text>
        <Text c="dimmed" size="xs" mt={4}>
          “{declaration.wording}”
        </Text>
      </div>
      {keepUntil && (
        <Notice tone="info">
          Gifts were claimed under this declaration, so it is kept for HMRC until {date(keepUntil)}, and then
          deleted.
        </Notice>
      )}
      {!keepUntil && problems.length > 0 && <Notice tone="warning">{problems.join(' ')}</Notice>}
      {!keepUntil && awaitsVerifying(declaration) && (
        <Notice tone="info">
          It covers their other gifts once they confirm it from our e-mail, or you do.
        </Notice>
      )}
      {source === 'oral' && !declaration.confirmationSentAt && (
        <Notice tone="warning">
          Its written confirmation has not been sent yet, so it covers nothing so far.
        </Notice>
      )}
      {canEdit && (
        <Group gap="sm" mt={4}>
          <RowButton label="Correct details" onClick={() => setChange('correct')} />
          {awaitsVerifying(declaration) && <RowButton label="Confirm" onClick={() => setChange('verify')} />}
          <RowButton
            label={declaration.canceledFrom ? 'Cancel from earlier' : 'Cancel declaration'}
            onClick={() => setChange('cancel')}
          />
        </Group>
      )}
      <Modal opened={open !== null} onClose={close} title={open?.title}>
        {open && <open.ChangeForm declaration={declaration} onClose={close} />}
      </Modal>
    </Stack>
  );
}
