import type { OrderLine } from './order-schemas.ts';
import type { TemplateSettings } from './template-schemas.ts';

/** A person whose e-mail address has been proved. */
export interface KnownPayer {
  paymentPlanEnabled: boolean;
  groupIds: string[];
}

/**
 * Whether the template's plan is offered only to certain people, so that the payer must first prove their e-mail
 * address.
 */
export function isRestricted({
  groupIds,
  onlyEnabledPeople,
}: Pick<TemplateSettings, 'groupIds' | 'onlyEnabledPeople'>): boolean {
  return onlyEnabledPeople || groupIds.length > 0;
}

/**
 * Whether this payer and order are offered the template's plan. Every rule that is set must pass. A rule that lists
 * options or groups passes if any one of them matches.
 */
export function isEligible(
  template: TemplateSettings,
  { lines, totalAmountCents }: { lines: OrderLine[]; totalAmountCents: number },
  payer: KnownPayer | null,
): boolean {
  const { optionIds, minQuantity, minTotalCents, maxTotalCents, groupIds, onlyEnabledPeople } = template;
  return (
    (optionIds.length === 0 || lines.some(({ optionId }) => optionIds.includes(optionId))) &&
    lines.reduce((count, { quantity }) => count + quantity, 0) >= (minQuantity ?? 0) &&
    totalAmountCents >= (minTotalCents ?? 0) &&
    totalAmountCents <= (maxTotalCents ?? Infinity) &&
    (groupIds.length === 0 || groupIds.some((id) => payer?.groupIds.includes(id))) &&
    (!onlyEnabledPeople || payer?.paymentPlanEnabled === true)
  );
}
