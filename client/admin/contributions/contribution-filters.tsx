import type { ReactNode } from 'react';
import type { ContributionFilter, ContributionTotals } from '../../../shared/plans/contribution-schemas.ts';
import { GIFT_AID_STATUSES } from '../../../shared/tax/gift-aid.ts';
import { useGiftAid } from '../tax/gift-aid/use-gift-aid.ts';
import { choiceField } from '../ui/lists/filter-field.tsx';
import { ListFilters } from '../ui/lists/list-filters.tsx';
import { currencyFields, DATE_FIELDS, UNRECEIPTED_FIELD, useFilingFields } from '../ui/lists/scope-fields.ts';
import type { UrlFilter } from '../ui/lists/use-url-filter.ts';
import { KIND_LABELS, SOURCE_LABELS } from './contribution-labels.ts';

const TABS = [
  { value: '', label: 'All' },
  { value: 'gift', label: 'Gifts' },
  { value: 'fee', label: 'Fees' },
];

/** Only a link sets these, so each is offered only to be undone. */
const OWNERS = [
  ['coversFee', 'With a covered fee'],
  ['personId', 'One person'],
  ['planId', 'One plan'],
  ['submissionId', 'One submission'],
] as const;

interface ContributionFiltersProps {
  filtering: UrlFilter<ContributionFilter>;
  totals: ContributionTotals | undefined;
}

export function ContributionFilters({ filtering, totals }: ContributionFiltersProps): ReactNode {
  const { filter } = filtering;
  return (
    <ListFilters
      filtering={filtering}
      tabs={{ name: 'purpose', label: 'Purpose', tabs: TABS }}
      searchLabel="Search payers or receipts"
      fields={[
        ...DATE_FIELDS,
        choiceField('kind', 'Type', KIND_LABELS),
        choiceField('sourceType', 'Source', SOURCE_LABELS),
        ...useFilingFields(),
        ...(useGiftAid() ? [choiceField('giftAid', 'Gift Aid', GIFT_AID_STATUSES)] : []),
        ...currencyFields(filter.currency, totals?.sums),
        UNRECEIPTED_FIELD,
        ...OWNERS.filter(([name]) => filter[name]).map(([name, label]) => ({
          kind: 'flag' as const,
          name,
          label,
        })),
      ]}
    />
  );
}
