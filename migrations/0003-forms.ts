export const forms = `
create table forms (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  slug text not null,
  title text not null check (title <> ''),
  description text,
  confirmation_message text,
  ask_for_phone boolean not null default false,
  blocks jsonb not null default '[]' check (jsonb_typeof(blocks) = 'array'),
  status text not null default 'draft' check (status in ('draft', 'published', 'closed')),
  version integer not null default 1,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  unique (org_id, id),
  unique (org_id, slug)
);

create table payment_plan_templates (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  -- Where the template was first made. Any form's blocks may name it.
  form_id uuid,
  form_field_id uuid,
  name text not null check (name <> ''),
  description text,
  purpose text not null default 'fee' check (purpose in ('gift', 'fee')),
  total_amount_cents integer not null check (total_amount_cents > 0),
  currency currency_code not null default 'USD',
  allow_pay_in_full boolean not null default true,
  allow_payment_plan boolean not null default true,
  down_payment_required boolean not null default false,
  down_payment_amount_cents integer check (down_payment_amount_cents >= 0),
  installment_count integer not null check (installment_count > 0),
  frequency text not null default 'monthly' check (frequency in ('weekly', 'biweekly', 'monthly', 'quarterly')),
  start_timing text not null default 'immediate'
    check (start_timing in ('immediate', 'specific_date', 'first_of_next_month')),
  start_date date,
  fund_id uuid,
  category_id uuid,
  allow_card boolean not null default true,
  allow_ach boolean not null default true,
  auto_charge boolean not null default true,
  reminder_days_before integer not null default 3 check (reminder_days_before >= 0),
  retry_failed_payments boolean not null default true,
  max_retry_attempts integer not null default 3 check (max_retry_attempts >= 0),
  authorization_text text,
  is_active boolean not null default true,
  version integer not null default 1,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  unique (org_id, id),
  foreign key (org_id, form_id) references forms (org_id, id) on delete set null (form_id) deferrable initially deferred,
  foreign key (org_id, fund_id) references funds (org_id, id),
  foreign key (org_id, category_id) references categories (org_id, id),
  constraint offers_something check (allow_pay_in_full or allow_payment_plan),
  constraint takes_some_method check (allow_card or allow_ach),
  constraint down_payment_fits check (
    not (allow_payment_plan and down_payment_required)
    or coalesce(down_payment_amount_cents, 0) between 1 and total_amount_cents
  ),
  constraint start_is_known check (not allow_payment_plan or start_timing <> 'specific_date' or start_date is not null)
);

create table form_submissions (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  form_id uuid not null,
  person_id uuid not null,
  form_title text not null,
  payer_name text not null,
  payer_email text not null,
  payer_phone text,
  answers jsonb not null check (jsonb_typeof(answers) = 'array'),
  payment_option text check (payment_option in ('full', 'plan')),
  total_amount_cents integer check (total_amount_cents > 0),
  currency currency_code,
  created_at timestamptz not null default now(),
  unique (org_id, id),
  foreign key (org_id, form_id) references forms (org_id, id),
  foreign key (org_id, person_id) references people (org_id, id),
  constraint priced_whole_or_not_at_all check (num_nulls(payment_option, total_amount_cents, currency) in (0, 3))
);
create index form_submissions_newest on form_submissions (org_id, created_at desc, id desc);
create index form_submissions_form on form_submissions (form_id, created_at desc, id desc);
create index form_submissions_person on form_submissions (person_id);

-- One visit to a form. It holds what the payer agreed to until the first payment has an outcome.
create table checkouts (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  form_id uuid not null,
  checkout_key uuid not null unique,
  input_digest text not null,
  agreement jsonb not null,
  form_submission_id uuid unique,
  attempt_id uuid,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  unique (org_id, id),
  foreign key (org_id, form_id) references forms (org_id, id),
  foreign key (org_id, form_submission_id) references form_submissions (org_id, id)
);
`;
