export const reversals = `
create table refunds (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  payment_id uuid not null,
  -- Both are null for a refund that was made at the gateway.
  request_key uuid,
  idempotency_key text unique,
  gateway_refund_id text,
  amount_cents integer not null check (amount_cents > 0),
  treatment text not null check (treatment in ('forgiven', 'owed')),
  reason text,
  requested_by uuid references staff_users,
  status text not null check (status in ('processing', 'unknown', 'succeeded', 'failed')),
  next_check_at timestamptz,
  check_count integer not null default 0,
  detail text,
  -- The negative row that records it, and the row that undid that when it failed later.
  contribution_id uuid unique,
  reinstatement_id uuid unique,
  created_at timestamptz not null default now(),
  unique (org_id, request_key),
  unique (payment_id, gateway_refund_id),
  foreign key (org_id, payment_id) references contributions (org_id, id),
  foreign key (org_id, contribution_id) references contributions (org_id, id),
  foreign key (org_id, reinstatement_id) references contributions (org_id, id),
  constraint open_is_watched check ((status in ('processing', 'unknown')) = (next_check_at is not null)),
  constraint recorded_while_it_stands check (
    (status = 'succeeded') = (contribution_id is not null and reinstatement_id is null)
  )
);
create unique index refunds_one_open_per_payment on refunds (payment_id) where next_check_at is not null;
create index refunds_newest on refunds (org_id, created_at);

create table disputes (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  payment_id uuid not null,
  gateway_dispute_id text not null,
  amount_cents integer not null check (amount_cents > 0),
  status text not null check (status in ('inquiry', 'dropped', 'open', 'won', 'lost')),
  reason text not null,
  is_late_return boolean not null,
  respond_by timestamptz,
  reversal_id uuid unique,
  reinstatement_id uuid unique,
  created_at timestamptz not null,
  unique (payment_id, gateway_dispute_id),
  foreign key (org_id, payment_id) references contributions (org_id, id),
  foreign key (org_id, reversal_id) references contributions (org_id, id),
  foreign key (org_id, reinstatement_id) references contributions (org_id, id),
  constraint recorded_while_it_stands check (
    (status in ('open', 'lost')) = (reversal_id is not null and reinstatement_id is null)
  )
);
create index disputes_newest on disputes (org_id, created_at);
`;
