import type { OrderLine } from './order-schemas.ts';
import type { TemplateSettings } from './template-schemas.ts';

/** A person whose e-mail address has been proved. */
export interface KnownPayer {
  paymentPlanEnabled: boolean;
  groupIds: string[];
}

/** Whether the plan depends on who the payer is, and so on a proof of their address. */
export function isRestricted({
  groupIds,
  onlyEnabledPeople,
}: Pick<TemplateSettings, 'groupIds' | 'onlyEnabledPeople'>): boolean {
  return onlyEnabledPeople || groupIds.length > 0;
}

/** Every rule that is set must pass. Of the listed options, and of the listed groups, one is enough. */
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
