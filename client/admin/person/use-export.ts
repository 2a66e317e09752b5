import { slugOf } from '../../../shared/slug.ts';
import { trpc } from '../api/trpc.ts';
import { notify, notifyFailure } from '../ui/notify.ts';
import type { Person } from './person.ts';

function download(fileName: string, json: string): void {
  const href = URL.createObjectURL(new Blob([json], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  URL.revokeObjectURL(href);
}

export function useExport({ id, name }: Person): () => void {
  const { mutate } = trpc.people.export.useMutation({
    onError: notifyFailure,
    onSuccess: ({ json }) => {
      download(`${slugOf(name) || 'person'}.json`, json);
      notify(`The data of ${name} is in your downloads.`);
    },
  });
  return () => mutate({ id });
}
