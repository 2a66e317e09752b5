import { Paper, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useSession } from '../../../api/session.ts';
import { AmountInput, amountText, readAmount } from '../../../ui/fields/amount-input.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { sampleTotalOf } from '../pricing/sample-order.ts';
import { pricingSoFar } from '../pricing/typed-pricing.ts';
import { outlookOf } from './plan-outlook.ts';
import { PlanPayments } from './plan-payments.tsx';
import { readTemplate } from './read-template.ts';
import type { TemplateProps } from './use-template-fields.ts';

/** What the terms come to, right where they are typed: on a long form the preview's schedule is out of sight. */
export function SampleSchedule({ block, template }: TemplateProps): ReactNode {
  const { org } = useSession();
  const { currency } = org;
  const [typedTotal, setTypedTotal] = useState<string | null>(null);
  const { terms } = readTemplate(template, block, org);
  const isPriced = block.pricing.kind !== 'fixed';
  const sample =
    typedTotal ?? amountText(sampleTotalOf(pricingSoFar(block.pricing, currency), terms), currency);
  const total = readAmount(isPriced ? sample : template.totalAmountCents, currency);
  const outlook = terms && 'amountCents' in total ? outlookOf(terms, total.amountCents, org) : null;
  return (
    <Paper role="group" aria-label="Sample schedule" bg="gray.0" p="sm">
      <Stack gap="xs">
        {isPriced && (
          <AmountInput
            label="Sample order total"
            maw={200}
            currency={currency}
            value={sample}
            onChange={setTypedTotal}
          />
        )}
        {!outlook && (
          <Text c="dimmed">
            {terms && isPriced && 'error' in total
              ? total.error
              : 'The schedule appears here once the terms are complete.'}
          </Text>
        )}
        {outlook && 'reason' in outlook && (
          <Notice tone="warning">This plan would not be offered today: {outlook.reason}.</Notice>
        )}
        {outlook && 'plan' in outlook && <PlanPayments plan={outlook.plan} />}
      </Stack>
    </Paper>
  );
}
