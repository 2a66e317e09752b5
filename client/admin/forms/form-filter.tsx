import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.ts';
import { SelectFilter } from '../ui/filters.tsx';

export function FormFilter(props: { value: string | undefined; onChange: (id: string) => void }): ReactNode {
  const { data: forms = [] } = trpc.forms.list.useQuery();
  const options = forms
    .filter(({ status }) => status !== 'draft')
    .map(({ id, title }) => ({ value: id, label: title }));
  return <SelectFilter label="Form" all="All forms" options={options} {...props} />;
}
