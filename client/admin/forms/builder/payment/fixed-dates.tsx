import { Group, Stack, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { addMonths } from '../../../../../shared/platform/calendar.ts';
import { LIMITS } from '../../../../../shared/platform/limits.ts';
import { chosenDate } from '../../../../../shared/platform/value-schemas.ts';
import { FieldPair } from '../../../ui/fields/field-pair.tsx';
import { IconTrash } from '../../../ui/icons.tsx';
import { AddButton } from '../cards/add-button.tsx';
import { Control } from '../cards/control.tsx';
import { Problem } from '../problem.tsx';
import { useTypedForm } from '../typed-form.ts';
import type { TemplateProps } from './use-template-fields.ts';

export function FixedDates({
  template,
  path,
  description,
}: TemplateProps & { description: string }): ReactNode {
  const form = useTypedForm();
  const { fixedDates } = template;
  const listPath = `${path}.fixedDates`;

  function add(): void {
    const last = chosenDate.safeParse(fixedDates.at(-1)).data;
    form.insertListItem(listPath, last ? addMonths(last, 1) : '');
  }
  return (
    <Stack gap="xs">
      <FieldPair>
        {fixedDates.map((_, index) => (
          <TextInput
            key={index}
            label={`Date ${index + 1}`}
            type="date"
            styles={{ wrapper: { flex: 1 } }}
            inputContainer={(input) => (
              <Group gap={4} wrap="nowrap">
                {input}
                {fixedDates.length > 1 && (
                  <Control
                    icon={IconTrash}
                    label={`Remove date ${index + 1}`}
                    onClick={() => form.removeListItem(listPath, index)}
                  />
                )}
              </Group>
            )}
            {...form.getInputProps(`${listPath}.${index}`)}
          />
        ))}
      </FieldPair>
      <Problem path={listPath} />
      <Text size="xs" c="dimmed">
        {description}
      </Text>
      {fixedDates.length < LIMITS.installments && <AddButton label="Add a date" onClick={add} />}
    </Stack>
  );
}
