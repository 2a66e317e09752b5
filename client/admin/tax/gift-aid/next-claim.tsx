import { Box, Button, Group, Stack } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Link, useSearchParams } from 'react-router';
import { formatMoney } from '../../../../shared/platform/money.ts';
import { chosenDate } from '../../../../shared/platform/value-schemas.ts';
import { useSession } from '../../api/session.ts';
import { type Outputs, trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { countOf } from '../../ui/count-of.ts';
import { Facts } from '../../ui/facts.tsx';
import { Item, ItemList } from '../../ui/item-list.tsx';
import { FilterInput } from '../../ui/lists/filter-field.tsx';
import { Money } from '../../ui/money.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { ROW_BUTTON } from '../../ui/tables/row-button.tsx';
import { TextLink } from '../../ui/text-link.tsx';

type NextClaimPreview = Outputs['giftAid']['previewClaim'];

export function NextClaim(): ReactNode {
  const { today } = useSession().org;
  const [params, setParams] = useSearchParams();
  const chosen = chosenDate.safeParse(params.get('endDate')).data;
  const endDate = chosen && chosen < today ? chosen : today;
  const query = trpc.giftAid.previewClaim.useQuery({ endDate });
  return (
    <Section
      title="Next claim"
      description="Every claimable gift up to the end date, with the tax to pay back on earlier claims."
    >
      <Box maw={200}>
        <FilterInput
          field={{ kind: 'date', name: 'endDate', label: 'End date' }}
          value={endDate}
          onChange={(value) => setParams(value ? { endDate: value } : {})}
        />
      </Box>
      <QueryState query={query}>
        {(preview) => (
          <>
            {preview.toFixCount > 0 && <DonorsToFix {...preview} />}
            <ClaimFigures preview={preview} endDate={endDate} />
          </>
        )}
      </QueryState>
    </Section>
  );
}

function DonorsToFix({ toFix, toFixCount }: NextClaimPreview): ReactNode {
  const { locale } = useSession().org;
  return (
    <Stack gap="xs" mb="xs">
      <Notice tone="warning">
        Fix the details of {countOf(toFixCount, 'donor', locale)} first, or their gifts wait for a later
        claim.
        {toFixCount > toFix.length && ` The ${toFix.length} who gave most are listed.`}
      </Notice>
      <ItemList>
        {toFix.map(({ id, personId, name, problems, giftsCents }) => (
          <Item key={id} name={name} detail={problems.join(' ')}>
            <Money cents={giftsCents} currency="GBP" />
            <Button
              {...ROW_BUTTON}
              component={Link}
              to={PATHS.person(personId)}
              state={{ fix: id }}
              aria-label={`Fix ${name}`}
            >
              Fix
            </Button>
          </Item>
        ))}
      </ItemList>
    </Stack>
  );
}

function ClaimFigures({ preview, endDate }: { preview: NextClaimPreview; endDate: string }): ReactNode {
  const { locale } = useSession().org;
  const can = useCan();
  const { previewId, obstacle, giftCount, giftsCents, taxCents, overclaimedTaxCents, scheduleCount } =
    preview;
  const [isAsking, setAsking] = useState(false);
  const utils = trpc.useUtils();
  const create = trpc.giftAid.createClaim.useMutation({
    onSuccess: () => setAsking(false),
    onError: () => utils.giftAid.invalidate(),
  });
  const pounds = (amountCents: number): string => formatMoney(amountCents, 'GBP', locale);
  const linked = (text: string, search: string): ReactNode =>
    can('payment_plans.view') ? <TextLink to={`${PATHS.contributions}?${search}`}>{text}</TextLink> : text;
  const gifts = countOf(giftCount, 'gift', locale);
  return (
    <>
      {giftCount + overclaimedTaxCents > 0 && (
        <Facts
          facts={[
            [
              'Gifts',
              giftCount > 0 && linked(`${gifts}, ${pounds(giftsCents)}`, `giftAid=claimable&to=${endDate}`),
            ],
            ['Gift Aid on them', giftCount > 0 && pounds(taxCents)],
            [
              'Over-claimed tax',
              overclaimedTaxCents > 0 && linked(pounds(overclaimedTaxCents), 'giftAid=to_repay'),
            ],
          ]}
        />
      )}
      {obstacle && <Notice tone="info">{obstacle}</Notice>}
      {!obstacle && can('payments.record') && (
        <Group justify="flex-end">
          <Button onClick={() => setAsking(true)}>Create claim</Button>
        </Group>
      )}
      <ConfirmDialog
        isOpen={isAsking}
        title="Create this claim?"
        confirmLabel="Create claim"
        progress={create}
        onConfirm={() => create.mutate({ endDate, previewId })}
        onCancel={() => setAsking(false)}
      >
        It claims {pounds(taxCents)} on {gifts}
        {overclaimedTaxCents > 0 && `, and pays back ${pounds(overclaimedTaxCents)}`}. Nothing is sent to
        HMRC: you get {countOf(scheduleCount, 'schedule', locale)} to file in Charities Online.
      </ConfirmDialog>
    </>
  );
}
