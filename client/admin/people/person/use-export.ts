import { slugOf } from '../../../../shared/orgs/slug.ts';
import type { Person } from '../../api/person.ts';
import { trpc } from '../../api/trpc.ts';
import { download } from '../../ui/download.ts';
import { notify, notifyFailure } from '../../ui/notify.ts';

export function useExport({ id, name }: Person): () => void {
  const { mutate } = trpc.people.export.useMutation({
    onError: notifyFailure,
    onSuccess: ({ json }) => {
      download(`${slugOf(name) || 'person'}.json`, new Blob([json], { type: 'application/json' }));
      notify(`The data of ${name} is in your downloads.`);
    },
  });
  return () => mutate({ id });
}
