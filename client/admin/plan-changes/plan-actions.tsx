import { Button, Menu } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { Fragment, type ReactNode } from 'react';
import { planNounOf } from '../../../shared/payments/describe-change.ts';
import type { Actions, Plan } from '../api/plan.ts';
import { ActionMenu } from '../ui/action-menu.tsx';
import { actionLabel, SEND_LINK_LABEL } from './action-wording.ts';
import { type Action, arrangeActions } from './arrange-actions.ts';
import { LinkDialog } from './link-dialog.tsx';
import { useChangeDialog } from './use-change-dialog.tsx';

export function PlanActions({ plan, actions }: { plan: Plan; actions: Actions }): ReactNode {
  const [changeDialog, openChange] = useChangeDialog(plan.id, plan.kind);
  const [isLinkOpen, link] = useDisclosure();
  const { buttons, menu } = arrangeActions(plan, actions);
  const labelOf = (action: Action): string =>
    action === 'sendLink' ? SEND_LINK_LABEL : actionLabel(action, plan.kind);
  const start = (action: Action): void =>
    action === 'sendLink' ? link.open() : openChange({ type: action });
  return (
    <>
      {buttons.map((action, place) => (
        // Keyed by place, so that the focus has a button to return to when a change swaps them.
        <Button
          key={place}
          variant={place === 0 ? 'filled' : 'default'}
          px="sm"
          onClick={() => start(action)}
        >
          {labelOf(action)}
        </Button>
      ))}
      {menu.length > 0 && (
        <ActionMenu subject={`this ${planNounOf(plan.kind)}`} isButton>
          {menu.map((group, place) => (
            <Fragment key={place}>
              {place > 0 && <Menu.Divider />}
              {group.map((action) => (
                <Menu.Item
                  key={action}
                  c={action === 'cancel' ? 'red.7' : undefined}
                  onClick={() => start(action)}
                >
                  {labelOf(action)}
                </Menu.Item>
              ))}
            </Fragment>
          ))}
        </ActionMenu>
      )}
      {changeDialog}
      <LinkDialog planId={plan.id} isOpen={isLinkOpen} onClose={link.close} />
    </>
  );
}
