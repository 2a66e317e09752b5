export const PERMISSION_LABELS = {
  'payment_plans.view': 'See plans, contributions, submissions and what needs attention',
  'payment_plans.create': 'Create a plan for a person',
  'payment_plans.edit':
    'Pause, resume and reschedule plans, send their links, and work on what needs attention',
  'payment_plans.cancel': 'Cancel plans',
  'payment_plans.retry': 'Retry a payment, or charge one now',
  'payment_plan_templates.manage': 'Build and publish forms and their templates',
  'payments.record':
    'Record and reverse offline payments, reclassify payments, and send receipts and statements',
  'payments.refund': 'Refund payments',
  'payments.forgive': 'Grant scholarships and write-offs, and change an order’s total',
  'people.view': 'See people',
  'people.edit': 'Add, edit and merge people, and decide who is offered plans',
  'people.erase': 'Erase a person',
  'reports.view': 'See the dashboard and reports',
  'data.export': 'Export lists and a person’s data',
  'audit.view': 'See the audit log',
  'settings.manage': 'Change settings and payment keys',
  'staff.manage': 'Invite staff and change roles',
} as const;

export type Permission = keyof typeof PERMISSION_LABELS;

export const PERMISSIONS = Object.keys(PERMISSION_LABELS) as Permission[];

/** Only a signed-in person manages the team, so no key can let anyone in. */
export type KeyPermission = Exclude<Permission, 'staff.manage'>;

export const KEY_PERMISSIONS: KeyPermission[] = PERMISSIONS.filter((each) => each !== 'staff.manage');

const ADMIN_ONLY: Permission[] = [
  'payment_plan_templates.manage',
  'people.erase',
  'settings.manage',
  'staff.manage',
];

/** In code and not in rows, so that a permission added by a later release reaches them. */
export const BUILT_IN_ROLES = {
  admin: { name: 'Admin', permissions: PERMISSIONS },
  finance: {
    name: 'Finance',
    permissions: PERMISSIONS.filter((permission) => !ADMIN_ONLY.includes(permission)),
  },
  viewer: { name: 'Viewer', permissions: ['payment_plans.view', 'people.view', 'reports.view'] },
} satisfies Record<string, { name: string; permissions: Permission[] }>;

export type BuiltInRole = keyof typeof BUILT_IN_ROLES;

export function isBuiltInRole(role: string): role is BuiltInRole {
  return Object.hasOwn(BUILT_IN_ROLES, role);
}
