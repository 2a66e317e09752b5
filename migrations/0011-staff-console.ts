export const staffConsole = `
create table roles (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  name text not null check (name <> ''),
  permissions jsonb not null check (jsonb_typeof(permissions) = 'array'),
  unique (org_id, id)
);
create unique index roles_name on roles (org_id, lower(name));

alter table memberships
  drop constraint memberships_role_check,
  add check (role in ('admin', 'finance', 'viewer', 'custom')),
  add role_id uuid,
  add foreign key (org_id, role_id) references roles (org_id, id),
  add constraint custom_role_is_named check ((role = 'custom') = (role_id is not null));

create table invitations (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  email text not null,
  role text not null check (role in ('admin', 'finance', 'viewer', 'custom')),
  role_id uuid,
  created_at timestamptz not null,
  unique (org_id, email),
  foreign key (org_id, role_id) references roles (org_id, id),
  constraint custom_role_is_named check ((role = 'custom') = (role_id is not null))
);

create table campaigns (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  name text not null check (name <> ''),
  archived boolean not null default false,
  created_at timestamptz not null default now(),
  unique (org_id, id)
);
create unique index campaigns_name on campaigns (org_id, lower(name));

alter table payment_plan_templates
  add campaign_id uuid,
  add foreign key (org_id, campaign_id) references campaigns (org_id, id);

alter table payment_plans
  add campaign_id uuid,
  add foreign key (org_id, campaign_id) references campaigns (org_id, id),
  add paused_until date,
  add constraint only_a_pause_has_an_end check (status = 'paused' or paused_until is null);
create index payment_plans_paused on payment_plans (org_id, paused_until) where paused_until is not null;

-- An installment that a re-spread has no more use for keeps its row, and its history, with nothing to pay.
alter table payment_plan_installments
  drop constraint payment_plan_installments_amount_cents_check,
  add check (amount_cents > 0 or (amount_cents = 0 and status = 'skipped')),
  add constraint skipped_owes_nothing check (status <> 'skipped' or paid_amount_cents + forgiven_amount_cents = amount_cents);

alter table payment_attempts add may_retry boolean;

alter table contributions
  add campaign_id uuid,
  add foreign key (org_id, campaign_id) references campaigns (org_id, id),
  add offline_method text check (offline_method in ('check', 'cash', 'transfer', 'other')),
  add constraint a_payment_has_a_source check (kind <> 'payment' or num_nonnulls(attempt_id, offline_method) = 1);

alter table people
  add merged_into_id uuid,
  add foreign key (org_id, merged_into_id) references people (org_id, id),
  add erased_at timestamptz;

-- What was forgiven without money moving.
create table plan_adjustments (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  payment_plan_id uuid not null,
  kind text not null check (kind in ('scholarship', 'write_off', 'skip', 'remainder')),
  amount_cents integer not null check (amount_cents > 0),
  created_at timestamptz not null,
  foreign key (org_id, payment_plan_id) references payment_plans (org_id, id)
);
create index plan_adjustments_plan on plan_adjustments (payment_plan_id);

-- What staff did to a plan. Their note is kept here and not in the permanent audit log, so that it can be erased.
create table plan_changes (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  payment_plan_id uuid not null,
  request_key uuid,
  change jsonb not null,
  note text,
  -- A change that would charge more or sooner is only proposed, until the payer accepts it.
  status text not null check (status in ('applied', 'proposed', 'withdrawn')),
  basis text not null,
  decided_on date not null,
  created_at timestamptz not null,
  unique (org_id, request_key),
  foreign key (org_id, payment_plan_id) references payment_plans (org_id, id)
);
create index plan_changes_plan on plan_changes (payment_plan_id);
create unique index plan_changes_one_proposal on plan_changes (payment_plan_id) where status = 'proposed';

alter table attention_items
  add assignee_id uuid references staff_users,
  add due_at timestamptz;
update attention_items set due_at = raised_at + interval '7 days';
alter table attention_items alter due_at set not null;
`;
