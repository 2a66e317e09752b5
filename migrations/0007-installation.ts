export const installation = `
-- One row. It lets a copy of this database know that it is a copy.
create table installation (
  id boolean primary key default true check (id),
  frontend_url text,
  -- Set by a restore, and cleared when an operator confirms.
  restored_from timestamptz
);
insert into installation default values;
`;
