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
import { FilingFields, PayerFields, TermsFields } from './plan-fields.tsx';
import { PlanOutlook } from './plan-outlook.tsx';
import { blankPlan, readPlan, type TypedPlan } from './typed-plan.ts';

export function NewPlanForm({ payer }: Pick<TypedPlan, 'payer'>): ReactNode {
  const { currency, today } = useSession().org;
  const navigate = useNavigate();
  const [requestKey] = useState(() => v4());
  const form = useForm({ initialValues: blankPlan(payer, today) });
  const create = trpc.plans.create.useMutation();

  async function submit(typed: TypedPlan): Promise<void> {
    const plan = readPlan(typed, currency, requestKey);
    const { id } = await create.mutateAsync(plan);
    notify(`The plan is created, and on its way to ${plan.payer.email}.`);
    await navigate(PATHS.plan(id), { replace: true });
  }
  return (
    <Form
      form={form}
      submitLabel="Create and e-mail the plan"
      onSubmit={submit}
      onCancel={() => void navigate(PATHS.plans)}
    >
      <DetailLayout aside={<PlanOutlook typed={form.values} />}>
        <PayerFields form={form} />
        <TermsFields form={form} />
        <FilingFields form={form} />
      </DetailLayout>
    </Form>
  );
}
