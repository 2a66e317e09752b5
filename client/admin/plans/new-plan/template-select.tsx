import { NativeSelect } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { formatMoney } from '../../../../shared/platform/money.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { canStartFrom, termsOf, type TypedPlan } from './typed-plan.ts';

export function TemplateSelect({ onChoose }: { onChoose: (terms: Partial<TypedPlan>) => void }): ReactNode {
  const { org } = useSession();
  const [chosenId, setChosenId] = useState('');
  const { data = [] } = trpc.templates.list.useQuery();
  const templates = data.filter((each) => each.currency === org.currency && canStartFrom(each));
  if (templates.length === 0) return null;

  const money = (amountCents: number): string => formatMoney(amountCents, org.currency, org.locale);
  const options = templates.map((each) => ({
    value: each.id,
    label: each.totalAmountCents ? `${each.name} · ${money(each.totalAmountCents)}` : each.name,
  }));

  return (
    <NativeSelect
      label="Start from a template (optional)"

      data={[{ value: '', label: 'None' }, ...options]}
      value={chosenId}
      onChange={({ target }) => {
        const template = templates.find(({ id }) => id === target.value);
        setChosenId(target.value);
        if (template) onChoose(termsOf(template, org.today));
      }}
    />
  );
}
