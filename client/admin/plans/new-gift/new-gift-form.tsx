import { useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { v4 } from 'uuid';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { PATHS } from '../../paths.ts';
import { Form } from '../../ui/fields/form.tsx';
import { notify } from '../../ui/notify.ts';
import { DetailLayout } from '../../ui/pages/detail-layout.tsx';
import { PayerFields } from '../new-plan/plan-fields.tsx';
import { GiftOutlook } from './gift-outlook.tsx';
import { GiftFilingFields, GiftTermsFields } from './new-gift-fields.tsx';
import { blankGift, readGift, type TypedGift } from './typed-gift.ts';

export function NewGiftForm({ payer }: Pick<TypedGift, 'payer'>): ReactNode {
  const { currency, today } = useSession().org;
  const navigate = useNavigate();
  const [requestKey] = useState(() => v4());
  const form = useForm({ initialValues: blankGift(payer, today) });
  const create = trpc.plans.createGift.useMutation();

  async function submit(typed: TypedGift): Promise<void> {
    const gift = readGift(typed, currency, requestKey);
    const { id } = await create.mutateAsync(gift);
    notify(`The gift is created, and its e-mail is on its way to ${gift.payer.email}.`);
    await navigate(PATHS.plan(id), { replace: true });
  }
  return (
    <Form
      form={form}
      submitLabel="Create and e-mail the gift"
      onSubmit={submit}
      onCancel={() => void navigate(PATHS.plans)}
    >
      <DetailLayout aside={<GiftOutlook typed={form.values} />}>
        <PayerFields form={form} isDonor />
        <GiftTermsFields form={form} />
        <GiftFilingFields form={form} />
      </DetailLayout>
    </Form>
  );
}
