export const organizations = `
create domain currency_code as text check (value ~ '^[A-Z]{3}$');

create function refuse_change() returns trigger language plpgsql as $$
begin
  raise exception '% on % is not allowed: these rows are a permanent record', tg_op, tg_table_name
    using errcode = 'restrict_violation';
end $$;

create table organizations (
  id uuid primary key default gen_random_uuid(),
  slug text not null unique check (slug ~ '^[a-z0-9]+(-[a-z0-9]+)*$'),
  name text not null check (name <> ''),
  time_zone text not null default 'UTC',
  currency currency_code not null default 'USD',
  locale text not null default 'en-US',
  brand_color text not null default '#1f6f5c' check (brand_color ~ '^#[0-9a-f]{6}$'),
  logo_digest text,
  contact_email text,
  platform_name text not null default 'Pledgeline',
  retry_days integer[] not null default '{1,3,7}' check (cardinality(retry_days) > 0 and 0 < all (retry_days)),
  retry_end_status text not null default 'failed' check (retry_end_status in ('failed', 'paused')),
  is_sample boolean not null default false,
  books_checked_on date,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now()
);

create table organization_logos (
  org_id uuid primary key references organizations on delete cascade,
  content_type text not null check (content_type in ('image/png', 'image/jpeg')),
  content bytea not null
);

-- An account that is replaced stays, because the cards that were saved in it can be charged nowhere else.
create table gateway_accounts (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  provider text not null check (provider in ('stripe')),
  provider_account_id text,
  livemode boolean not null,
  is_current boolean not null,
  publishable_key text not null,
  secret_key_encrypted text not null check (secret_key_encrypted like 'v1.%'),
  webhook_secret_encrypted text check (webhook_secret_encrypted like 'v1.%'),
  -- How far its payments have been read, by the provider's clock, and why the last reading failed.
  read_until timestamptz,
  last_error text,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  unique (org_id, id)
);
create unique index gateway_accounts_one_current on gateway_accounts (org_id, provider) where is_current;

create table funds (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  name text not null check (name <> ''),
  archived boolean not null default false,
  created_at timestamptz not null default now(),
  unique (org_id, id)
);
create unique index funds_name on funds (org_id, lower(name));

create table categories (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  name text not null check (name <> ''),
  archived boolean not null default false,
  created_at timestamptz not null default now(),
  unique (org_id, id)
);
create unique index categories_name on categories (org_id, lower(name));

create table people (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  email text not null check (email !~ '[A-Z]' and email like '%_@_%'),
  name text not null,
  phone text,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  unique (org_id, id),
  unique (org_id, email)
);

create table payment_methods (
  id uuid primary key default gen_random_uuid(),
  org_id uuid not null references organizations on delete cascade,
  person_id uuid not null,
  gateway_account_id uuid not null,
  gateway_customer_id text not null,
  gateway_method_id text not null,
  type text not null check (type in ('card', 'us_bank_account')),
  brand text not null,
  last4 text not null check (length(last4) <= 4),
  exp_month integer check (exp_month between 1 and 12),
  exp_year integer,
  created_at timestamptz not null default now(),
  unique (org_id, id),
  unique (gateway_account_id, gateway_method_id),
  foreign key (org_id, person_id) references people (org_id, id),
  foreign key (org_id, gateway_account_id) references gateway_accounts (org_id, id)
);
create index payment_methods_person on payment_methods (person_id);
`;
