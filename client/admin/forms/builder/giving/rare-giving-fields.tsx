import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSession } from '../../../api/session.ts';
import { trpc } from '../../../api/trpc.ts';
import { AmountInput } from '../../../ui/fields/amount-input.tsx';
import { FieldPair } from '../../../ui/fields/field-pair.tsx';
import { CountedFold } from '../payment/counted-fold.tsx';
import { PercentInput } from '../payment/percent-input.tsx';
import { TickList } from '../payment/tick-list.tsx';
import { hasErrorUnder } from '../problems.ts';
import { Toggle } from '../toggle.tsx';
import { useTypedForm } from '../typed-form.ts';
import { newGiving, type TypedGivingBlock } from './typed-giving.ts';

type Setting = keyof TypedGivingBlock;

export function RareGivingFields({ block, path }: { block: TypedGivingBlock; path: string }): ReactNode {
  const { currency } = useSession().org;
  const form = useTypedForm();
  const [fundId, ...otherFundIds] = block.fundIds;
  const otherFunds = (trpc.funds.list.useQuery().data ?? []).filter(
    ({ id, archived }) => id !== fundId && (!archived || otherFundIds.includes(id)),
  );
  const usual = newGiving(block.id, '', currency);
  const foldOf = (...settings: Setting[]): { count: number; holdsError: boolean } => ({
    count: settings.filter((setting) => block[setting] !== usual[setting]).length,
    holdsError: settings.some((setting) => hasErrorUnder(form.errors, `${path}.${setting}`)),
  });
  return (
    <Stack gap="xs">
      {fundId && otherFunds.length > 0 && (
        <CountedFold label="Let donors choose a fund" count={otherFundIds.length}>
          <TickList
            label="Other funds to offer"
            description="The fund above is chosen until the donor picks one of these."
            items={otherFunds}
            missingLabel="A fund that no longer exists"
            value={otherFundIds}
            onChange={(ids) => form.setFieldValue(`${path}.fundIds`, [fundId, ...ids])}
          />
        </CountedFold>
      )}
      <CountedFold label="Processing fees" {...foldOf('allowFeeCover', 'feeBasisPoints', 'feeFixedCents')}>
        <Toggle
          path={`${path}.allowFeeCover`}
          label="Let the donor cover processing fees"
          description="If they choose to, the fee is added to every gift."
        />
        {block.allowFeeCover && (
          <FieldPair>
            <PercentInput label="Fee percentage" {...form.getInputProps(`${path}.feeBasisPoints`)} />
            <AmountInput
              label="Fixed fee per gift"
              currency={currency}
              {...form.getInputProps(`${path}.feeFixedCents`)}
            />
          </FieldPair>
        )}
      </CountedFold>
      <CountedFold label="More settings" {...foldOf('minCents', 'allowInterval', 'allowCard', 'allowAch')}>
        {block.allowOtherAmount && (
          <AmountInput
            label="Smallest gift (optional)"
            description="For an amount that the donor enters."
            currency={currency}
            {...form.getInputProps(`${path}.minCents`)}
          />
        )}
        {block.frequencies.length > 0 && (
          <Toggle
            path={`${path}.allowInterval`}
            label="Let donors choose an interval"
            description="Such as every 2 weeks, or every 6 months."
          />
        )}
        <Toggle path={`${path}.allowCard`} label="Allow card" />
        {currency === 'USD' && <Toggle path={`${path}.allowAch`} label="Allow ACH" />}
      </CountedFold>
    </Stack>
  );
}
