export const plans = `
create table payment_plans (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  template_id uuid,
  form_id uuid,
  form_submission_id uuid unique,
  person_id uuid not null,
  donor_name text,
  donor_email text not null,
  donor_phone text,
  name text not null,
  kind text not null default 'installments' check (kind in ('installments', 'one_off', 'recurring')),
  purpose text not null default 'fee' check (purpose in ('gift', 'fee')),
  collection text not null default 'automatic' check (collection in ('automatic', 'provider', 'manual')),
  total_amount_cents integer not null check (total_amount_cents > 0),
  down_payment_amount_cents integer not null default 0,
  installment_amount_cents integer not null check (installment_amount_cents > 0),
  installment_count integer not null check (installment_count > 0),
  paid_amount_cents integer not null default 0 check (paid_amount_cents >= 0),
  forgiven_amount_cents integer not null default 0 check (forgiven_amount_cents >= 0),
  frequency text not null default 'monthly' check (frequency in ('weekly', 'biweekly', 'monthly', 'quarterly')),
  anchor_date date not null,
  currency currency_code not null default 'USD',
  fund_id uuid,
  category_id uuid,
  payment_method_id uuid,
  gateway_provider text,
  allow_card boolean not null default true,
  allow_ach boolean not null default false,
  reminder_days_before integer not null default 3 check (reminder_days_before >= 0),
  max_retry_attempts integer not null default 3 check (max_retry_attempts >= 0),
  status text not null default 'active'
    check (status in ('pending', 'active', 'paused', 'failed', 'completed', 'canceled')),
  next_charge_date date,
  completed_at timestamptz,
  canceled_at timestamptz,
  cancel_reason text,
  authorization_accepted boolean not null default false,
  authorization_text text,
  authorization_schedule jsonb,
  authorization_accepted_at timestamptz,
  authorization_ip text,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  unique (org_id, id),
  unique (org_id, id, currency),
  foreign key (org_id, template_id) references payment_plan_templates (org_id, id) on delete set null (template_id),
  foreign key (org_id, form_id) references forms (org_id, id),
  foreign key (org_id, form_submission_id) references form_submissions (org_id, id),
  foreign key (org_id, person_id) references people (org_id, id),
  foreign key (org_id, fund_id) references funds (org_id, id),
  foreign key (org_id, category_id) references categories (org_id, id),
  foreign key (org_id, payment_method_id) references payment_methods (org_id, id),
  constraint down_payment_fits check (down_payment_amount_cents between 0 and total_amount_cents),
  constraint paid_fits check (paid_amount_cents + forgiven_amount_cents <= total_amount_cents),
  constraint completed_owes_nothing check (
    status <> 'completed' or paid_amount_cents + forgiven_amount_cents = total_amount_cents
  ),
  constraint completion_is_dated check ((status = 'completed') = (completed_at is not null)),
  constraint cancellation_is_dated check ((status = 'canceled') = (canceled_at is not null)),
  constraint only_active_plans_charge check (status = 'active' or next_charge_date is null),
  constraint authorization_is_recorded check (
    not authorization_accepted or (authorization_text is not null and authorization_accepted_at is not null)
  ),
  constraint charging_needs_consent_and_method check (
    status <> 'active' or collection <> 'automatic' or (authorization_accepted and payment_method_id is not null)
  )
);
create index payment_plans_newest on payment_plans (org_id, created_at desc, id desc);
create index payment_plans_form on payment_plans (form_id);
create index payment_plans_person on payment_plans (person_id);
create index payment_plans_method on payment_plans (payment_method_id);
create index payment_plans_failed on payment_plans (org_id) where status = 'failed';

-- Every consent that a plan has had. The plan's own columns repeat the latest.
create table plan_authorizations (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  payment_plan_id uuid not null,
  text text not null,
  schedule jsonb not null,
  ip text,
  accepted_at timestamptz not null,
  foreign key (org_id, payment_plan_id) references payment_plans (org_id, id) on delete cascade
);
create index plan_authorizations_plan on plan_authorizations (payment_plan_id);

create table payment_plan_installments (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  payment_plan_id uuid not null,
  -- Number 0 exists only where a down payment has come to be owed again.
  installment_number integer not null check (installment_number >= 0),
  amount_cents integer not null check (amount_cents > 0),
  paid_amount_cents integer not null default 0 check (paid_amount_cents >= 0),
  forgiven_amount_cents integer not null default 0 check (forgiven_amount_cents >= 0),
  due_date date not null,
  status text not null default 'scheduled'
    check (status in ('scheduled', 'processing', 'paid', 'failed', 'skipped', 'canceled')),
  -- The latest attempt, and the contribution that finished paying it.
  payment_id uuid,
  contribution_id uuid,
  attempt_sequence integer not null default 0 check (attempt_sequence >= 0),
  attempted_at timestamptz,
  paid_at timestamptz,
  failed_at timestamptz,
  first_failed_on date,
  retry_count integer not null default 0 check (retry_count >= 0),
  next_retry_date date,
  last_error text,
  last_decline_reason text,
  reminder_sent_at timestamptz,
  pay_link_sent_at timestamptz,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  unique (org_id, id),
  unique (payment_plan_id, installment_number),
  foreign key (org_id, payment_plan_id) references payment_plans (org_id, id) on delete cascade,
  constraint paid_fits check (paid_amount_cents + forgiven_amount_cents <= amount_cents),
  constraint paid_means_paid check (
    status <> 'paid'
    or (paid_amount_cents + forgiven_amount_cents = amount_cents and paid_at is not null and contribution_id is not null)
  ),
  constraint processing_has_an_attempt check (status <> 'processing' or payment_id is not null),
  constraint failure_is_dated check (status <> 'failed' or failed_at is not null)
);
create index payment_plan_installments_unpaid on payment_plan_installments (org_id, due_date)
  where status in ('scheduled', 'failed');
`;
