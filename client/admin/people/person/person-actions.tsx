import { Button, Menu, Modal } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import type { Person } from '../../api/person.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { ActionMenu } from '../../ui/action-menu.tsx';
import { IconPlus } from '../../ui/icons.tsx';
import { EditForm } from './edit-form.tsx';
import { EraseForm } from './erase-form.tsx';
import { MergeSteps } from './merge-steps.tsx';
import { useExport } from './use-export.ts';

export function PersonActions({ person }: { person: Person }): ReactNode {
  const can = useCan();
  const exportData = useExport(person);
  const [dialog, setDialog] = useState<'edit' | 'merge' | 'erase' | null>(null);
  const dismiss = (): void => setDialog(null);
  return (
    <>
      {can('people.edit') && (
        <Button variant="default" onClick={() => setDialog('edit')}>
          Edit
        </Button>
      )}
      {can('payment_plans.create') && (
        <Button variant="default" component={Link} to={`${PATHS.newGift}?personId=${person.id}`}>
          New gift
        </Button>
      )}
      {can('payment_plans.create') && (
        <Button
          component={Link}
          to={`${PATHS.newPlan}?personId=${person.id}`}
          leftSection={<IconPlus size={16} aria-hidden />}
        >
          New plan
        </Button>
      )}
      {(can('people.edit') || can('data.export') || can('people.erase')) && (
        <ActionMenu subject={person.name} isButton>
          {can('people.edit') && (
            <Menu.Item onClick={() => setDialog('merge')}>Merge with a duplicate</Menu.Item>
          )}
          {can('data.export') && <Menu.Item onClick={exportData}>Export their data</Menu.Item>}
          {can('people.erase') && (
            <Menu.Item color="red" onClick={() => setDialog('erase')}>
              Erase
            </Menu.Item>
          )}
        </ActionMenu>
      )}
      <Modal opened={dialog === 'edit'} onClose={dismiss} title={`Edit ${person.name}`}>
        <EditForm person={person} onClose={dismiss} />
      </Modal>
      <Modal
        opened={dialog === 'merge'}
        onClose={dismiss}
        title={`Merge ${person.name} with a duplicate`}
        size={520}
      >
        <MergeSteps person={person} onClose={dismiss} />
      </Modal>
      <Modal opened={dialog === 'erase'} onClose={dismiss} title={`Erase ${person.name}?`} size={520}>
        <EraseForm person={person} onClose={dismiss} />
      </Modal>
    </>
  );
}
