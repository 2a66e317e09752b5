import type { Permission } from '../access/permissions.ts';

/** The lists that can be exported, each with the permission that seeing it takes. */
export const LIST_PERMISSIONS = {
  plans: 'payment_plans.view',
  installments: 'payment_plans.view',
  contributions: 'payment_plans.view',
  submissions: 'payment_plans.view',
  payouts: 'payment_plans.view',
  journal: 'payment_plans.view',
  people: 'people.view',
} satisfies Record<string, Permission>;

export type ListName = keyof typeof LIST_PERMISSIONS;

export const LIST_NAMES = Object.keys(LIST_PERMISSIONS) as ListName[];

export function downloadPath(list: ListName): string {
  return `/exports/${list}.csv`;
}
