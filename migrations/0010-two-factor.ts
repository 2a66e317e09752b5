// Better Auth's, like the other staff_ tables. It encrypts the secret and the backup codes.
export const twoFactor = `
alter table staff_users add column two_factor_enabled boolean not null default false;

create table staff_two_factors (
  id uuid primary key default gen_random_uuid(),
  user_id uuid not null unique references staff_users on delete cascade,
  secret text not null,
  backup_codes text not null,
  verified boolean not null default false,
  failed_verification_count integer not null default 0,
  locked_until timestamptz
);
`;
