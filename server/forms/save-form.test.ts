import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { CAMP_TERMS, NO_DOWN_PAYMENT } from '../testing/actors.ts';
import { startWorld } from '../testing/world.ts';

const paymentBlock = (template) => ({ id: randomUUID(), type: 'payment_plan', templates: [template] });
const templateOf = (form) => form.blocks.at(-1).templates[0];

test('$5 in 12 is refused when it is saved, beside the field, and nothing is stored', async () => {
  const { staff } = await startWorld();
  const terms = { ...CAMP_TERMS, ...NO_DOWN_PAYMENT, totalAmountCents: 500, installmentCount: 12 };
  const message =
    'Each installment would be $0.41, which is below the smallest possible charge, $0.50. Use 10 or fewer.';

  await expect(staff.templates.save(terms)).rejects.toThrow(message);
  await expect(staff.forms.create({ title: 'Tiny', blocks: [paymentBlock(terms)] })).rejects.toMatchObject({
    cause: { fields: { 'blocks.0.templates.0.installmentCount': message } },
  });
  expect([await staff.forms.list(), await staff.templates.list()]).toEqual([[], []]);
});

test('a submission keeps its labels when the form is reworded', async () => {
  const world = await startWorld();
  const form = await world.publishForm({}, [
    { type: 'text', label: 'Camper’s name?' },
    { type: 'date', label: 'Birthday' },
  ]);
  const plan = await world.plan(
    await world.enrollOn(form, { answers: { [form.blocks[0].id]: ' Ava? \\ $1 ' } }),
  );
  await world.staff.forms.update({
    ...form,
    title: 'Renamed',
    blocks: [{ ...form.blocks[0], label: 'Nickname' }],
  });

  expect(await world.staff.submissions.get({ id: plan.formSubmissionId })).toMatchObject({
    formTitle: 'Camp registration',
    answers: [
      { label: 'Camper’s name?', value: 'Ava? \\ $1' },
      { label: 'Birthday', value: null },
    ],
    plan: { id: plan.id },
  });
});

test('a template that is reused is shared, and one that is duplicated is not', async () => {
  const { staff, publishForm } = await startWorld();
  const original = await publishForm();
  const sharing = await staff.forms.create({
    title: 'Late registration',
    blocks: [paymentBlock(templateOf(original))],
  });
  const copy = await staff.forms.duplicate({ id: original.id });
  await staff.templates.save({ ...templateOf(original), totalAmountCents: 130_000 });

  const priceOn = async ({ id }) => templateOf(await staff.forms.get({ id })).totalAmountCents;
  expect([await priceOn(sharing), await priceOn(copy)]).toEqual([130_000, 120_000]);
  expect(templateOf(sharing).forms.map(({ title }) => title)).toEqual([
    'Camp registration',
    'Late registration',
  ]);
  expect(copy).toMatchObject({ title: 'Camp registration (copy)', status: 'draft' });
});

test('an edit made from an old copy is refused, for a form and for a template', async () => {
  const { staff, publishForm } = await startWorld();
  const form = await publishForm();
  const saved = await staff.forms.update({ ...form, title: 'First edit' });
  await expect(staff.forms.update({ ...form, title: 'Second edit' })).rejects.toThrow(
    /Someone else has changed this form/,
  );

  await staff.templates.save({ ...templateOf(form), totalAmountCents: 130_000 });
  await expect(staff.forms.update(saved)).rejects.toThrow(/Someone else has changed the template/);
});

test('a form’s address follows its title until it is published, and is never another form’s', async () => {
  const { staff } = await startWorld();
  await staff.forms.create({ title: 'Café night' });
  const draft = await staff.forms.update({
    ...(await staff.forms.create({ title: 'Untitled' })),
    title: 'Café Night!',
  });
  const renamed = await staff.forms.update({ ...(await staff.forms.publish(draft)), title: 'Gala' });
  expect([draft.url, renamed.url]).toEqual(Array(2).fill('https://pay.example.org/f/camp/cafe-night-2'));
});

test('a form that takes payments cannot be published before Stripe is connected', async () => {
  const club = await (await startWorld()).addOrg('club', { withStripe: false });
  await expect(club.publishForm()).rejects.toThrow(/connect Stripe/);
  expect((await club.publishForm(null)).status).toBe('published');
});

test('only a draft can be deleted', async () => {
  const { staff, publishForm } = await startWorld();
  const form = await publishForm();
  await staff.forms.delete(await staff.forms.duplicate(form));
  await expect(staff.forms.delete(form)).rejects.toThrow(/closed, not deleted/);
  expect(await staff.forms.list()).toMatchObject([{ id: form.id }]);
});

test('another organization’s fund or template cannot be used', async () => {
  const world = await startWorld();
  const other = await world.addOrg('club');
  const [fund] = await other.staff.funds.list();
  await expect(world.publishForm({ fundId: fund.id })).rejects.toThrow('That fund does not exist.');
  await expect(world.publishForm(templateOf(await other.publishForm()))).rejects.toThrow(
    'That template does not exist.',
  );
});
