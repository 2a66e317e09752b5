import { Button, Menu } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { Fragment, type ReactNode } from 'react';
import type { Actions, Plan } from '../plan/plan.ts';
import { ActionMenu } from '../ui/action-menu.tsx';
import { ACTION_LABELS, SEND_LINK_LABEL } from './action-wording.ts';
import { type Action, arrangeActions } from './arrange-actions.ts';
import { LinkDialog } from './link-dialog.tsx';
import { useChangeDialog } from './use-change-dialog.tsx';

const LABELS: Record<Action, string> = { ...ACTION_LABELS, sendLink: SEND_LINK_LABEL };

export function PlanActions({ plan, actions }: { plan: Plan; actions: Actions }): ReactNode {
  const [changeDialog, openChange] = useChangeDialog(plan.id);
  const [isLinkOpen, link] = useDisclosure();
  const { buttons, menu } = arrangeActions(plan, actions);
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
          {LABELS[action]}
        </Button>
      ))}
      {menu.length > 0 && (
        <ActionMenu subject="this plan" isButton>
          {menu.map((group, place) => (
            <Fragment key={place}>
              {place > 0 && <Menu.Divider />}
              {group.map((action) => (
                <Menu.Item
                  key={action}
                  c={action === 'cancel' ? 'red.7' : undefined}
                  onClick={() => start(action)}
                >
                  {LABELS[action]}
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
