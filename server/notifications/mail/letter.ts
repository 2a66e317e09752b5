import { chargeOf } from '../../../shared/forms/covered-fee.ts';
import { describeLine, totalOfLines } from '../../../shared/forms/order.ts';
import type { OrderLine } from '../../../shared/forms/order-schemas.ts';
import type { ScheduledInstallment } from '../../../shared/plans/build-schedule.ts';
import { describeRepetition } from '../../../shared/plans/frequency.ts';
import { formatDate, formatInstant } from '../../../shared/platform/format-date.ts';
import type { Formats } from '../../../shared/platform/formats.ts';
import { type Currency, formatMoney } from '../../../shared/platform/money.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { PAY_LINK_DAYS, signLink } from '../../platform/signed-links.ts';

export interface Line {
  label: string;
  value: string;
}

/** What an e-mail says, as plain text. The HTML part and the text part are both made from it. */
export interface Letter {
  subject: string;
  heading: string;
  paragraphs: string[];
  facts?: Line[];
  schedule?: Line[];
  scheduleTitle?: string;
  action?: { label: string; url: string };
  smallPrint?: string[];
  /** Shown below every letter to a payer. */
  portalLink?: string | null;
}

/** What a letter is written with: the organization's name, formats and links. */
export interface LetterContext {
  app: App;
  org: Organization;
  money: (amountCents: number, currency: Currency) => string;
  date: (date: string) => string;
  instant: (instant: string) => string;
  payLink: (planId: string, purpose?: 'pay' | 'confirm') => string;
  /** The recipient's own link to the portal. Null if no payer has the recipient's e-mail address. */
  portalLink: string | null;
}

export const PAY_LINK_NOTE = `The link works for ${PAY_LINK_DAYS} days and is meant only for you.`;

export function letterContextOf(app: App, org: Organization, portalLink: string | null): LetterContext {
  return {
    app,
    org,
    portalLink,
    money: (amountCents, currency) => formatMoney(amountCents, currency, org.locale),
    date: (date) => formatDate(date, org.locale, 'long'),
    instant: (instant) => formatInstant(instant, org.locale, org.timeZone),
    payLink: (planId, purpose = 'pay') => signLink(app, purpose, planId),
  };
}

export function greeting(name: string | null): string {
  return name ? `Hello ${name},` : 'Hello,';
}

/** Leaves out the facts that have no value. */
export function facts(values: Record<string, string | null>): Line[] {
  return Object.entries(values).flatMap(([label, value]) => (value ? [{ label, value }] : []));
}

export function orderFacts(lines: OrderLine[], money: (amountCents: number) => string): Line[] {
  return lines.map((line) => ({ label: describeLine(line), value: money(totalOfLines([line])) }));
}

/** Each line has the whole charge, with any fee that the payer covers. */
export function scheduleLines(
  schedule: ScheduledInstallment[],
  { money, date }: Formats,
): Line[] | undefined {
  return schedule.length > 0
    ? schedule.flatMap((line) => [
        { label: date(line.dueDate), value: money(chargeOf(line)) },
        ...(line.repeats
          ? [{ label: 'After that', value: `The same, ${describeRepetition(line.repeats, date)}` }]
          : []),
      ])
    : undefined;
}

export function formatsFor({ currency }: { currency: Currency }, context: LetterContext): Formats {
  return {
    locale: context.org.locale,
    money: (amountCents) => context.money(amountCents, currency),
    date: context.date,
  };
}
