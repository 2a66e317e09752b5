export const webhooksAndAttention = `
create table webhook_events (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  gateway_account_id uuid not null,
  gateway_event_id text not null,
  type text not null,
  subject jsonb,
  payload bytea,
  payload_hash text not null,
  status text not null check (status in ('received', 'processed', 'ignored', 'failed')),
  try_count integer not null default 0,
  next_try_at timestamptz,
  last_error text,
  received_at timestamptz not null,
  processed_at timestamptz,
  unique (gateway_account_id, gateway_event_id),
  foreign key (org_id, gateway_account_id) references gateway_accounts (org_id, id),
  constraint waiting_is_watched check ((status = 'received') = (next_try_at is not null))
);
create index webhook_events_newest on webhook_events (org_id, received_at desc, id desc);
create index webhook_events_unfinished on webhook_events (org_id, next_try_at) where status in ('received', 'failed');

create table attention_items (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  kind text not null,
  -- What it is about: an id of ours or the gateway's, which the kind explains.
  subject text not null,
  payment_plan_id uuid,
  form_submission_id uuid,
  amount_cents integer,
  currency currency_code,
  detail text,
  raised_at timestamptz not null,
  alerted_at timestamptz,
  -- Staff have dealt with it. It stays in the table while its cause lasts, so that it is not raised again.
  dismissed_at timestamptz,
  cleared_at timestamptz,
  foreign key (org_id, payment_plan_id) references payment_plans (org_id, id),
  foreign key (org_id, form_submission_id) references form_submissions (org_id, id)
);
create unique index attention_items_one_per_cause on attention_items (org_id, kind, subject) where cleared_at is null;
`;
