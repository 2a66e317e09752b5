import { Button, Group, Input } from '@mantine/core';
import { type ReactNode, useId } from 'react';
import { useSession } from '../../../api/session.ts';
import { PRESET_LABELS, presetChanges } from './presets.ts';
import { type TemplateProps, useTemplateFields } from './use-template-fields.ts';

export function PresetButtons(props: TemplateProps): ReactNode {
  const { today } = useSession().org;
  const { change } = useTemplateFields(props);
  const labelId = useId();
  return (
    <div role="group" aria-labelledby={labelId}>
      <Input.Label id={labelId} labelElement="div">
        Start from a preset
      </Input.Label>
      <Group gap={6} mt={4}>
        {PRESET_LABELS.map((preset) => (
          <Button
            key={preset}
            variant="light"
            size="xs"
            px={10}
            onClick={() => change(presetChanges(preset, props.template, props.block, today))}
          >
            {preset}
          </Button>
        ))}
      </Group>
    </div>
  );
}
