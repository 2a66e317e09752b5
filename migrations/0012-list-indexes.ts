export const listIndexes = `
create index payment_plans_currency on payment_plans (org_id, currency);
create index payment_plans_payer on payment_plans (org_id, lower(donor_name), id);
create index payment_plans_completed on payment_plans (org_id, completed_at) where completed_at is not null;

create index payment_plan_installments_due on payment_plan_installments (org_id, due_date, id);
create index payment_plan_installments_paid on payment_plan_installments (org_id, paid_at) where paid_at is not null;
create index payment_plan_installments_open on payment_plan_installments (org_id, status)
  where status in ('processing', 'failed');

create index payment_attempts_declined on payment_attempts (org_id, id)
  where status = 'declined' and operation = 'installment';

create index contributions_by_day on contributions (org_id, received_on, received_at, id);

create index form_submissions_currency on form_submissions (org_id, currency);

create index people_by_name on people (org_id, lower(name), id) where merged_into_id is null;
`;
