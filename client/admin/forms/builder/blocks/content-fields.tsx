import { Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { FieldPair } from '../../../ui/fields/field-pair.tsx';
import { Toggle } from '../toggle.tsx';
import { useTypedForm } from '../typed-form.ts';
import type { TypedContentBlock } from './typed-block.ts';

export function ContentFields({ type, path }: { type: TypedContentBlock['type']; path: string }): ReactNode {
  const form = useTypedForm();
  const field = (key: keyof TypedContentBlock): object => form.getInputProps(`${path}.${key}`);
  return (
    <>
      <TextInput label="Label" {...field('label')} />
      <Textarea label="Help text (optional)" minRows={1} {...field('helpText')} />
      {(type === 'choice' || type === 'checkboxes') && (
        <Textarea
          label="Options"
          description={`One on each line. The payer picks ${type === 'choice' ? 'one' : 'any number'} of them.`}
          minRows={3}
          {...field('options')}
        />
      )}
      {type === 'number' && (
        <FieldPair>
          <TextInput label="Smallest (optional)" type="number" step="any" {...field('min')} />
          <TextInput label="Largest (optional)" type="number" step="any" {...field('max')} />
        </FieldPair>
      )}
      {type !== 'heading' && <Toggle path={`${path}.required`} label="Required" />}
    </>
  );
}
