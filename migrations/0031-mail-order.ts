export const mailOrder = `
create index emails_queued_by_recipient on emails (org_id, recipient, id) where status = 'queued';
`;
