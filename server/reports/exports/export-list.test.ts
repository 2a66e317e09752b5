import { Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { startLivedInWorld } from '../../testing/lived-in-world.ts';
import { runCli } from '../../testing/processes.ts';
import { startWorld } from '../../testing/world.ts';
import { exportList } from './export-list.ts';

/** `whileReading` runs before each chunk is accepted, as a slow reader's time would pass. */
function startExport({ app, org }, list, filter = {}, whileReading = null) {
  const chunks = [];
  const file = new Writable({
    highWaterMark: 1,
    write: (chunk, _encoding, done) => {
      const count = chunks.push(String(chunk));
      void Promise.resolve(whileReading?.(count, file)).then(() => done());
    },
  });
  const params = new URLSearchParams(filter);
  const text = () => chunks.join('');
  return {
    text,
    ended: exportList(app, { org, actor: { type: 'operator' } }, { list, params }, file).then(text),
  };
}

async function recordsOf(world, list, filter = {}) {
  const text = await startExport(world, list, filter).ended;
  const [headers, ...lines] = text
    .slice(1, -2)
    .split('\r\n')
    .map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(headers.map((header, place) => [header, cells[place]])));
}

async function startCrowdedWorld() {
  const world = await startWorld();
  await world.rows(
    `insert into people (org_id, email, name) select $1, n || '@example.org', n from generate_series(1, 2500) n`,
    [world.org.id],
  );
  return world;
}

test('an export holds the filtered rows, with plain amounts, ISO dates and where each came from', async () => {
  const world = await startLivedInWorld();
  const [refund] = (await world.staff.contributions.list({ kind: 'refund', search: 'ann' })).rows;

  expect(await recordsOf(world, 'contributions', { kind: 'refund', search: 'ann' })).toMatchObject([
    {
      received_on: '2027-03-20',
      currency: 'USD',
      amount: '-40.00',
      category: 'Tuition',
      source_id: refund.sourceId,
    },
  ]);
  expect(await world.rows(`select details from audit_log where action = 'org.list_exported'`)).toEqual([
    { details: { list: 'contributions', filter: { kind: 'refund', search: true } } },
  ]);
  const [pledge] = (await world.staff.plans.list({ status: 'completed' })).rows;
  const { installments, formSubmissionId } = await world.plan(pledge.id);
  expect(await recordsOf(world, 'contributions', { purpose: 'gift', order: 'asc' })).toMatchObject(
    installments.map(({ id }) => ({
      source_type: 'payment_plan',
      source_id: pledge.id,
      installment_id: id,
      form_submission_id: formSubmissionId,
    })),
  );
  expect(await recordsOf(world, 'plans', { pastDue: 'true' })).toMatchObject([
    { payer: 'Cy', status: 'failed', past_due: 'yes', remaining: '1100.00', created_on: '2027-01-10' },
  ]);
  expect(await recordsOf(world, 'installments', { charge: 'declined', status: 'paid' })).toMatchObject([
    { payer: 'Bob', due_date: '2027-02-10', paid_on: '2027-02-11', owed: '0.00' },
  ]);
  expect(await recordsOf(world, 'people', { search: 'ann' })).toMatchObject([
    { currency: 'EUR', balance: '300.00' },
    { currency: 'USD', balance: '940.00' },
  ]);
});

test('submissions carry a column for each question, and no answer runs as a formula', async () => {
  const world = await startWorld();
  const form = await world.publishForm(null, [
    { type: 'text', label: 'Camper' },
    { type: 'text', label: 'Camper' },
    { type: 'date', label: 'Born' },
  ]);
  const [first, second, born] = form.blocks.map(({ id }) => id);
  await world.enrollOn(form, { answers: { [first]: 'Zoë', [second]: '=1+1', [born]: '2016-05-04' } });

  expect(await recordsOf(world, 'submissions')).toMatchObject([
    { total: '', Camper: 'Zoë', 'Camper (2)': "'=1+1", Born: '2016-05-04' },
  ]);
});

test('a filter that cannot be read is refused, not ignored', async () => {
  const world = await startWorld();
  await expect(startExport(world, 'plans', { status: 'late', fund: 'x' }).ended).rejects.toThrow(
    'status, fund',
  );
});

test('an export shows one moment, whatever changes while it is read', async () => {
  const world = await startCrowdedWorld();
  const text = await startExport(world, 'people', {}, () => world.rows('delete from people')).ended;
  expect(text.match(/@example/g)).toHaveLength(2500);
});

test('a reader that goes away ends the export and frees its connection', async () => {
  const world = await startCrowdedWorld();
  const { text, ended } = startExport(
    world,
    'people',
    {},
    async (count, file) => count === 1 && file.destroy(),
  );

  await expect(ended).rejects.toThrow('Premature close');
  expect(text().match(/@example/g)).toHaveLength(1000);
  expect(
    await world.rows(
      `select from pg_stat_activity where datname = current_database() and state = 'idle in transaction'`,
    ),
  ).toEqual([]);
});

test('an export that is cut short fails, and its last line says so', async () => {
  const world = await startCrowdedWorld();
  const { text, ended } = startExport(world, 'people', {}, async (count) => count === 1 && world.stop());

  await expect(ended).rejects.toThrow('stopped before its end');
  expect(text()).toMatch(/\r\nINCOMPLETE: .*\r\n$/);
});

test('the command writes the same file to standard output', async () => {
  const world = await startCrowdedWorld();
  const stdout = await startExport(world, 'people').ended;

  expect(stdout).toMatch(/^\uFEFFname,email,/);
  expect(await runCli(['export', 'people', '--org', 'camp'], world.env)).toMatchObject({ code: 0, stdout });
  expect(await runCli(['export', 'people', '--org', 'nobody'], world.env)).toMatchObject({
    code: 1,
    stdout: '',
  });
});

test('a person’s switch and groups are the last columns of their line', async () => {
  const world = await startWorld();
  const { id } = await world.staff.people.create({
    name: 'Ann',
    email: 'ann@example.org',
    paymentPlanEnabled: true,
  });
  for (const name of ['Choir', 'Board']) {
    const group = await world.staff.groups.save({ name });
    await world.staff.groups.addMembers({ groupId: group.id, personIds: [id] });
  }
  const [record] = await recordsOf(world, 'people', { paymentPlanEnabled: 'true' });
  expect(Object.entries(record).slice(-3)).toEqual([
    ['person_id', id],
    ['payment_plan_enabled', 'yes'],
    ['groups', 'Board; Choir'],
  ]);
});

test('a recurring gift is exported with its amount and its soft credit, and without a total', async () => {
  const { staff, ...world } = await startWorld();
  const { id: softCreditPersonId } = await staff.people.create({ name: 'Bo', email: 'bo@example.org' });
  await staff.plans.bulkReclassify({ ids: [await world.give()], softCreditPersonId });
  await world.chargeOn('2027-02-10');

  expect(await recordsOf(world, 'plans')).toMatchObject([
    {
      kind: 'recurring',
      recurring_amount: '25.00',
      paid: '50.00',
      total: '',
      remaining: '',
      soft_credit: 'Bo',
    },
  ]);
  expect(await recordsOf(world, 'contributions')).toMatchObject([{ soft_credit: 'Bo' }, { soft_credit: '' }]);
});
