import { NO_DOWN_PAYMENT } from './actors.ts';
import { startWorld } from './world.ts';

/**
 * Everyone joins on 10 January 2027, and it is now 20 March.
 *
 *   Ann  camp plan, $1,200   on time; $40 of February's payment was refunded today and is owed again
 *   Bob  camp plan, $1,200   declined on 10 February, and paid by the next day's retry
 *   Cy   camp plan, $1,200   card lost before 10 February, so the plan has failed
 *   Dee  pledge, $300        a gift to the building fund, completed on 10 March
 *   Eve  camp in full        $200 of it refunded today
 *   Ann  trip plan, €600     on time
 */
export async function startLivedInWorld() {
  const world = await startWorld();
  const { staff, publishForm, enrollOn } = world;
  const fund = await staff.funds.save({ name: 'Building' });
  const category = await staff.categories.save({ name: 'Tuition' });
  const campaign = await staff.campaigns.save({ name: 'New roof' });
  const camp = await publishForm({ categoryId: category.id });
  const pledge = await publishForm({
    ...NO_DOWN_PAYMENT,
    name: '100% pledge',
    purpose: 'gift',
    totalAmountCents: 30_000,
    installmentCount: 3,
    fundId: fund.id,
    campaignId: campaign.id,
  });
  // A template takes its organization's currency, and no screen changes that once prices are set.
  await world.rows(`update organizations set currency = 'EUR'`);
  const trip = await publishForm({
    name: 'Trip',
    totalAmountCents: 60_000,
    installmentCount: 5,
  });
  await world.rows(`update organizations set currency = 'USD'`);
  const join = (form, name: string, kind = 'plan') =>
    enrollOn(form, { name, email: `${name.toLowerCase()}@example.org`, kind });

  const ann = await join(camp, 'Ann');
  await world.declineNext(await join(camp, 'Bob'));
  await world.declineNext(await join(camp, 'Cy'), 'lost_card');
  await join(pledge, 'Dee');
  await join(camp, 'Eve', 'full');
  await join(trip, 'Ann');
  await (await world.addOrg('club')).enroll({}, { name: 'Zed', email: 'zed@example.org' });
  for (const day of ['2027-02-10', '2027-02-11', '2027-03-10', '2027-03-20']) {
    world.goTo(day);
    await world.runCharges();
  }

  await world.refund((await world.plan(ann)).contributions[1].id, 4000, { treatment: 'owed' });
  await world.refund((await staff.contributions.list({ search: 'Eve' })).rows[0].id, 20_000);
  return { ...world, fund, category, campaign, camp };
}
