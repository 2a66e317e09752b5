import { formatDate } from '../../../shared/platform/format-date.ts';
import { type Currency, formatMoney, sumCents } from '../../../shared/platform/money.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Block } from '../../platform/pdf/document.ts';
import { byCurrency, describeTotals, type StatedGift, type Statement } from './statement.ts';

const NO_GOODS = 'No goods or services were provided in exchange for these gifts.';

const TAX_WORDING: Partial<Record<string, string>> = {
  US: `${NO_GOODS} Keep this statement with your tax records as the written acknowledgment of your gifts.`,
  GB: 'Keep this statement for your records. If you gave under Gift Aid, you may need it for your tax return.',
};

const COUNTING =
  'Amounts include any processing fee that you chose to cover, and leave out whatever was refunded or reversed, even after the year ended. Payments of fees are not gifts, and are not listed.';

function giftTable({ locale }: Organization, currency: Currency, gifts: StatedGift[]): Block {
  const money = (amountCents: number): string => formatMoney(amountCents, currency, locale);
  return {
    type: 'table',
    columns: [
      { heading: 'Date', share: 3 },
      { heading: 'Gift', share: 8 },
      { heading: `Amount (${currency})`, share: 3, align: 'right' },
    ],
    rows: [
      ...gifts.map(({ receivedOn, description, paidCents, amountCents }) => ({
        cells: [
          formatDate(receivedOn, locale),
          paidCents === amountCents
            ? description
            : `${description} (${money(paidCents)}, less ${money(paidCents - amountCents)} returned)`,
          money(amountCents),
        ],
      })),
      { cells: ['Total', '', money(sumCents(gifts))], isTotal: true },
    ],
  };
}

export function statementBlocks(org: Organization, statement: Statement): Block[] {
  const { payerName, year, issuedOn, isCorrected, gifts } = statement;
  const date = (day: string): string => formatDate(day, org.locale, 'long');
  const paragraph = (text: string): Block => ({ type: 'paragraph', text });
  return [
    {
      type: 'heading',
      text: `${isCorrected ? 'Corrected' : 'Giving'} statement, ${year.label}`,
      detail: `${describeTotals(gifts, org.locale)} given${issuedOn <= year.endsOn ? ' so far' : ''}`,
    },
    {
      type: 'facts',
      facts: [
        { label: 'Donor', value: payerName },
        { label: 'Period', value: `${date(year.startsOn)} to ${date(year.endsOn)}` },
        { label: 'Issued', value: date(issuedOn) },
      ],
    },
    ...(isCorrected ? [paragraph('This replaces any earlier statement for the same period.')] : []),
    ...byCurrency(gifts).map(([currency, own]) => giftTable(org, currency, own)),
    ...(gifts.length > 0
      ? [
          paragraph(`Thank you for giving to ${org.legalName ?? org.name}.`),
          paragraph(TAX_WORDING[org.country] ?? NO_GOODS),
        ]
      : [paragraph('Everything that you gave in this period has been refunded or reversed.')]),
    { type: 'paragraph', text: COUNTING, isSmall: true },
  ];
}
