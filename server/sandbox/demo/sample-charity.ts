import { randomUUID } from 'node:crypto';
import { formDraft } from '../../../shared/forms/form-schemas.ts';
import { findOrCreateUser } from '../../access/staff/users.ts';
import { changeFormStatus } from '../../forms/change-form-status.ts';
import { createForm } from '../../forms/save-form.ts';
import { sendQueuedEmails } from '../../notifications/mail/send-queued-emails.ts';
import { connectProvider } from '../../orgs/connect-provider.ts';
import { createOrg } from '../../orgs/create-org.ts';
import { saveGiftAidSettings } from '../../orgs/gift-aid-settings.ts';
import { getOrg } from '../../orgs/org.ts';
import { Organizations } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { connectSmtp } from '../../platform/smtp.ts';
import type { Demo } from './live-day.ts';
import { giveToSampleCharity, subscribeToSampleCharity } from './sample-givers.ts';
import { SAMPLE_ADMIN } from './sample-org.ts';

const SLUG = 'sample-church';
const NAME = 'St Anne’s Sample Church';
const GIFT_AID = {
  isEnabled: true,
  charityName: NAME,
  hmrcReference: 'ZZ12345',
  charityType: 'trust',
  yearEnd: '03-31',
} as const;

/** A second sample organization, in the United Kingdom, with both providers. Returns the path of its giving form. */
export async function ensureSampleCharity(
  app: App,
  { clock, sandbox }: Pick<Demo, 'clock' | 'sandbox'>,
): Promise<string> {
  const path = `/f/${SLUG}/give`;
  if ((await app.db.count(Organizations, { slug: SLUG })) > 0) return path;

  const org = await inTransaction(app, async (tx) => {
    const admin = await findOrCreateUser(tx, { email: SAMPLE_ADMIN, name: 'Sample Admin' });
    return createOrg(tx, {
      slug: SLUG,
      name: NAME,
      adminEmail: SAMPLE_ADMIN,
      adminId: admin.id,
      timeZone: 'Europe/London',
      currency: 'GBP',
      isSample: true,
    });
  });
  const caller = { org, actor: { type: 'operator' } } as const;
  const cards = sandbox.stripe.createAccount();
  const debits = sandbox.gocardless.createAccount();
  sandbox.stripe.schedulePayouts(cards.secretKey, 1);
  sandbox.gocardless.schedulePayouts(debits.accessToken);
  await connectProvider(app, caller, 'stripe', { ...cards });
  await connectProvider(app, caller, 'gocardless', { ...debits });
  const giving = {
    id: randomUUID(),
    type: 'giving',
    name: 'Parish giving',
    suggestedCents: [1000, 2000, 5000],
    frequencies: ['monthly', 'quarterly', 'yearly'],
  };
  const form = await createForm(app, caller, formDraft.parse({ title: 'Give', blocks: [giving] }));
  const published = await changeFormStatus(app, caller, form.id, 'published');
  await saveGiftAidSettings(app, caller, GIFT_AID);

  // Its mail goes to the sandbox even where there is a real mail server.
  const smtp = connectSmtp(sandbox.smtpUrl);
  const demo = { app: { ...app, smtp }, clock, sandbox, org: await getOrg(app, org.id) };
  try {
    subscribeToSampleCharity(demo, { ...cards, ...debits });
    await giveToSampleCharity(demo, published);
    await sendQueuedEmails(demo.app);
  } finally {
    smtp.close();
  }
  return path;
}
