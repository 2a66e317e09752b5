import { Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PlanOption } from '../../../../../shared/forms/payment-option-schemas.ts';
import { describeChargeDay, describeInstallments } from '../../../../../shared/plans/frequency.ts';
import { formatsOf } from '../../../../../shared/platform/formats.ts';
import { linesOf } from '../../../../ui/schedule-table.tsx';
import { useSession } from '../../../api/session.ts';
import { Fold } from '../../../ui/fold.tsx';
import classes from './payment.module.css';

export function PlanPayments({ plan }: { plan: PlanOption }): ReactNode {
  const { locale, currency, today } = useSession().org;
  const formats = formatsOf(locale, currency);
  const { money, date } = formats;
  const later = plan.installments.filter(({ dueToday }) => !dueToday);
  const down = { installmentNumber: 0, amountCents: plan.downPaymentAmountCents, dueDate: today };
  const payments = down.amountCents > 0 ? [down, ...plan.installments] : plan.installments;
  return (
    <>
      <Text>
        Someone who enrolls today pays {plan.dueTodayCents > 0 ? money(plan.dueTodayCents) : 'nothing'} at
        checkout, then {describeInstallments(later, plan, money)}, ending on{' '}
        {date(later.at(-1)?.dueDate ?? today)}.
        {plan.chargeDaysBefore > 0 && ` Each is charged ${describeChargeDay(plan.chargeDaysBefore)}.`}
      </Text>
      <Fold label="All dates and amounts">
        <Table className={classes.payments} fz="xs" verticalSpacing={4}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Payment</Table.Th>
              <Table.Th>Date</Table.Th>
              <Table.Th>Amount</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {linesOf(payments, formats).map(({ what, when, amount }) => (
              <Table.Tr key={what}>
                <Table.Td>{what}</Table.Td>
                <Table.Td>{when}</Table.Td>
                <Table.Td>{amount}</Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Fold>
    </>
  );
}
