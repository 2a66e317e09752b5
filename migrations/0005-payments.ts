export const payments = `
create table payment_attempts (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  operation text not null check (operation in ('checkout', 'installment', 'link')),
  checkout_id uuid,
  payment_plan_id uuid,
  gateway_account_id uuid not null,
  payment_method_id uuid,
  sequence integer not null check (sequence > 0),
  idempotency_key text not null unique,
  request jsonb not null,
  -- Zero saves a payment method and moves no money.
  amount_cents integer not null check (amount_cents >= 0),
  currency currency_code not null,
  status text not null check (
    status in ('processing', 'unknown', 'requires_action', 'pending', 'succeeded', 'declined', 'canceled')
  ),
  is_open boolean not null generated always as (status not in ('succeeded', 'declined', 'canceled')) stored,
  last_sent_at timestamptz not null,
  lease_expires_at timestamptz,
  next_check_at timestamptz,
  check_count integer not null default 0 check (check_count >= 0),
  gateway_payment_id text,
  verification_url text,
  decline_reason text,
  detail text,
  consent jsonb,
  -- Where a payer's try came from: a form or a plan's link, and keyed digests of their address and e-mail.
  entry_id uuid,
  ip_digest text,
  email_digest text,
  created_at timestamptz not null default now(),
  settled_at timestamptz,
  unique (org_id, id),
  unique (org_id, id, is_open),
  unique (gateway_account_id, gateway_payment_id),
  foreign key (org_id, checkout_id) references checkouts (org_id, id),
  foreign key (org_id, payment_plan_id, currency) references payment_plans (org_id, id, currency),
  foreign key (org_id, gateway_account_id) references gateway_accounts (org_id, id),
  foreign key (org_id, payment_method_id) references payment_methods (org_id, id),
  constraint has_its_owner check (
    case operation when 'checkout' then checkout_id is not null else payment_plan_id is not null and checkout_id is null end
  ),
  constraint ending_is_dated check (is_open = (settled_at is null)),
  constraint open_is_watched check (is_open = (next_check_at is not null)),
  constraint verdict_names_its_payment check (
    status not in ('succeeded', 'pending', 'requires_action') or gateway_payment_id is not null
  ),
  constraint decline_has_a_reason check (status <> 'declined' or decline_reason is not null)
);
create unique index payment_attempts_one_call_per_plan on payment_attempts (payment_plan_id)
  where status in ('processing', 'unknown');
create unique index payment_attempts_one_open_per_checkout on payment_attempts (checkout_id) where is_open;
create index payment_attempts_open on payment_attempts (org_id, next_check_at) where is_open;
create index payment_attempts_unproven on payment_attempts (org_id, created_at)
  where entry_id is not null and status not in ('succeeded', 'pending');
create index payment_attempts_plan on payment_attempts (payment_plan_id);
create index payment_attempts_checkout on payment_attempts (checkout_id) where checkout_id is not null;

-- What each attempt is meant to pay. The foreign key keeps is_open in step with the attempt.
create table payment_attempt_installments (
  org_id uuid not null references organizations on delete cascade,
  attempt_id uuid not null,
  installment_id uuid not null,
  amount_cents integer not null check (amount_cents > 0),
  is_open boolean not null default true,
  primary key (attempt_id, installment_id),
  foreign key (org_id, attempt_id, is_open) references payment_attempts (org_id, id, is_open) on update cascade,
  foreign key (org_id, installment_id) references payment_plan_installments (org_id, id)
);
create unique index payment_attempts_one_open_per_installment on payment_attempt_installments (installment_id)
  where is_open;

create table contributions (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  person_id uuid not null,
  kind text not null default 'payment' check (kind in ('payment', 'refund', 'reversal', 'reinstatement')),
  -- The payment that a refund, a reversal or a reinstatement belongs to.
  original_id uuid,
  amount_cents integer not null,
  -- The part that its plan or its submission had no room for: an overpayment, or the return of one.
  excess_cents integer not null default 0,
  currency currency_code not null,
  received_at timestamptz not null,
  -- The organization's own day, fixed when the money moved.
  received_on date not null,
  receipt_number integer check (receipt_number > 0),
  description text not null,
  purpose text not null check (purpose in ('gift', 'fee')),
  fund_id uuid,
  category_id uuid,
  method_description text,
  attempt_id uuid unique,
  payment_plan_id uuid,
  installment_id uuid,
  form_submission_id uuid,
  source_type text not null generated always as (
    case when payment_plan_id is null then 'form_submission' else 'payment_plan' end
  ) stored,
  source_id uuid not null generated always as (coalesce(payment_plan_id, form_submission_id)) stored,
  created_at timestamptz not null default now(),
  unique (org_id, id),
  unique (org_id, receipt_number),
  foreign key (org_id, person_id) references people (org_id, id),
  foreign key (org_id, fund_id) references funds (org_id, id),
  foreign key (org_id, category_id) references categories (org_id, id),
  foreign key (org_id, attempt_id) references payment_attempts (org_id, id),
  foreign key (org_id, original_id) references contributions (org_id, id),
  foreign key (org_id, payment_plan_id, currency) references payment_plans (org_id, id, currency),
  foreign key (org_id, installment_id) references payment_plan_installments (org_id, id),
  foreign key (org_id, form_submission_id) references form_submissions (org_id, id),
  constraint only_a_payment_stands_alone check ((kind = 'payment') = (original_id is null)),
  constraint sign_follows_kind check (sign(amount_cents) = case when kind in ('refund', 'reversal') then -1 else 1 end),
  constraint excess_fits check (excess_cents between least(amount_cents, 0) and greatest(amount_cents, 0))
);
create index contributions_original on contributions (original_id) where original_id is not null;
create index contributions_excess on contributions (org_id) where excess_cents <> 0;
create index contributions_newest on contributions (org_id, received_at desc, id desc);
create index contributions_plan on contributions (payment_plan_id);
create index contributions_submission on contributions (form_submission_id);
create index contributions_person on contributions (person_id);
create trigger contributions_are_permanent
  before delete or update of kind, original_id, amount_cents, currency, received_at, received_on, receipt_number, attempt_id
  on contributions for each row execute function refuse_change();

-- How a contribution was shared among a plan's installments. A row without one is the down payment.
create table contribution_allocations (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  contribution_id uuid not null,
  installment_id uuid,
  amount_cents integer not null check (amount_cents <> 0),
  unique nulls not distinct (contribution_id, installment_id),
  foreign key (org_id, contribution_id) references contributions (org_id, id),
  foreign key (org_id, installment_id) references payment_plan_installments (org_id, id)
);
create index contribution_allocations_installment on contribution_allocations (installment_id);
create trigger contribution_allocations_are_permanent before update or delete on contribution_allocations
  for each row execute function refuse_change();

alter table payment_plan_installments
  add foreign key (org_id, payment_id) references payment_attempts (org_id, id),
  add foreign key (org_id, contribution_id) references contributions (org_id, id);

alter table checkouts add foreign key (org_id, attempt_id) references payment_attempts (org_id, id);

-- A row, not a sequence, so that receipt numbers have no gaps.
create table receipt_counters (
  org_id uuid primary key references organizations on delete cascade,
  last_number integer not null check (last_number >= 0)
);

-- When each account may next be called, for all processes together.
create table gateway_call_slots (
  gateway_account_id uuid primary key,
  org_id uuid not null references organizations on delete cascade,
  next_free_at timestamptz not null,
  foreign key (org_id, gateway_account_id) references gateway_accounts (org_id, id)
);
`;
