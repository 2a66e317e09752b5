export const anyProvider = `
-- The registry in the code says which providers there are, so that adding one needs no migration.
alter table gateway_accounts drop constraint gateway_accounts_provider_check;
alter table review_items drop constraint review_items_source_check;
`;
