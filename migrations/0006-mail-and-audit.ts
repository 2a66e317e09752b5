export const mailAndAudit = `
create table emails (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  -- Names the event, so that repeating the event queues nothing more.
  dedupe_key text not null,
  recipient text not null,
  message jsonb not null,
  kind text not null generated always as (message ->> 'kind') stored,
  payment_plan_id uuid,
  status text not null default 'queued' check (status in ('queued', 'sent', 'failed')),
  try_count integer not null default 0 check (try_count >= 0),
  not_before timestamptz,
  last_error text,
  created_at timestamptz not null default now(),
  sent_at timestamptz,
  unique (org_id, dedupe_key),
  foreign key (org_id, payment_plan_id) references payment_plans (org_id, id),
  constraint sending_is_dated check ((status = 'sent') = (sent_at is not null))
);
create index emails_queued on emails (org_id, id) where status = 'queued';
create index emails_failed on emails (org_id) where status = 'failed';
create index emails_plan on emails (payment_plan_id);

create table audit_log (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  action text not null,
  actor_type text not null check (actor_type in ('staff', 'payer', 'operator', 'system', 'gateway')),
  actor_id uuid references staff_users,
  -- The row that the action is about. The action's first word says of which table.
  subject_id uuid not null,
  payment_plan_id uuid,
  details jsonb not null default '{}',
  created_at timestamptz not null default now(),
  foreign key (org_id, payment_plan_id) references payment_plans (org_id, id),
  constraint staff_are_named check ((actor_type = 'staff') = (actor_id is not null))
);
create index audit_log_newest on audit_log (org_id, created_at desc, id desc);
create index audit_log_plan on audit_log (payment_plan_id);
create trigger audit_log_is_permanent before update or delete on audit_log
  for each row execute function refuse_change();

-- rate-limiter-flexible's own layout. Keys hold digests, never addresses.
create table rate_limits (
  key varchar(255) primary key,
  points integer not null default 0,
  expire bigint
);
`;
