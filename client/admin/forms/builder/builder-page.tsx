import { type ReactNode, useState } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { trpc } from '../../api/trpc.ts';
import { PATHS } from '../../paths.ts';
import { Page } from '../../ui/pages/page.tsx';
import { RecordRoute } from '../../ui/pages/record-route.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { Builder } from './builder.tsx';

export function BuilderPage(): ReactNode {
  const { pathname } = useLocation();
  const navigate = useNavigate();

  // A new form gets an address of its own when it is first saved, but stays in the same builder.
  const [created, setCreated] = useState<string | null>(null);
  const [followed, setFollowed] = useState(pathname);
  if (pathname !== followed) {
    setFollowed(pathname);
    if (pathname !== created) setCreated(null);
  }
  if (pathname !== PATHS.newForm && pathname !== created) return <RecordRoute page={SavedFormBuilder} />;

  const moveIn = (id: string): void => {
    // The user may have left while the form was being saved.
    if (location.pathname !== PATHS.newForm) return;
    setCreated(PATHS.form(id));
    void navigate(PATHS.form(id), { replace: true, preventScrollReset: true });
  };
  return <Builder opened={null} onCreated={moveIn} />;
}

function SavedFormBuilder({ id }: { id: string }): ReactNode {
  // Read afresh on each visit and never again during one, so that editing starts from the latest version.
  const form = trpc.forms.get.useQuery({ id }, { staleTime: 'static', gcTime: 0 });
  if (form.data) return <Builder opened={form.data} />;
  return (
    <Page title="Form" parent={{ label: 'Forms', to: PATHS.forms }}>
      <QueryState query={form}>{() => null}</QueryState>
    </Page>
  );
}
