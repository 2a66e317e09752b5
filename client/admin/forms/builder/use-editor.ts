import type { UseFormReturnType } from '@mantine/form';
import { useDebouncedCallback } from '@mantine/hooks';
import { useState } from 'react';
import type { FormStatus } from '../../../../shared/plans/statuses.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import {
  afterSave,
  readForm,
  type SavedForm,
  type TypedForm,
  typedForm,
  useNewTypedForm,
} from './typed-form.ts';

const TYPING_PAUSE_MS = 600;

export interface Editor {
  form: UseFormReturnType<TypedForm>;
  /** Null until a new form is first saved. */
  saved: SavedForm | null;
  isDirty: boolean;
  save: () => Promise<SavedForm>;
  publish: () => Promise<void>;
  setStatus: (status: FormStatus) => void;
}

/** Holds what is being typed. Nothing that the server sends later replaces it. */
export function useEditor(opened: SavedForm | null, onCreated?: (id: string) => void): Editor {
  const { org } = useSession();
  const create = trpc.forms.create.useMutation();
  const update = trpc.forms.update.useMutation();
  const publication = trpc.forms.publish.useMutation();
  const [saved, setSaved] = useState(opened);
  const [clean, setClean] = useState(() => typedForm(opened, org.currency));

  const form = useNewTypedForm({
    initialValues: clean,
    validate: (typed) => readForm(typed, org).problems,
    onValuesChange: () => review(),
  });

  // After a pause in typing. A field that is still empty is not scolded until a save has been tried.
  const review = useDebouncedCallback((): void => {
    const problems = Object.entries(readForm(form.getValues(), org).problems);
    const isDue = (path: string): boolean => path in form.errors || form.getInputProps(path).value !== '';
    form.setErrors(Object.fromEntries(problems.filter(([path]) => isDue(path))));
  }, TYPING_PAUSE_MS);

  const isDirty = JSON.stringify(form.values) !== JSON.stringify(clean);
  const setStatus = (status: FormStatus): void => setSaved((current) => current && { ...current, status });

  async function save(): Promise<SavedForm> {
    review.cancel();
    const sent = form.getValues();
    const { draft } = readForm(sent, org);
    if (!draft) throw new Error('A form is checked before it is saved.');

    const stored = await (saved
      ? update.mutateAsync({ ...draft, id: saved.id, version: saved.version })
      : create.mutateAsync(draft));
    form.setValues(afterSave(form.getValues(), sent, stored));
    setClean(afterSave(sent, sent, stored));
    setSaved(stored);
    if (!saved) onCreated?.(stored.id);
    return stored;
  }

  async function publish(): Promise<void> {
    const { id } = saved && !isDirty ? saved : await save();
    setStatus((await publication.mutateAsync({ id })).status);
  }
  return { form, saved, isDirty, save, publish, setStatus };
}
