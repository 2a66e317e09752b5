import { Button, Modal } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { trpc } from '../../../api/trpc.ts';
import { IconTemplate } from '../../../ui/icons.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { useTypedForm } from '../typed-form.ts';
import { quotedTitles, TemplatePicker } from './template-picker.tsx';
import { asCopy, type TypedTemplate } from './typed-template.ts';
import type { TemplateProps } from './use-template-fields.ts';

export function TemplateReuse({ block, template, path }: TemplateProps): ReactNode {
  const form = useTypedForm();
  const { id: formId } = useParams();
  const [isPicking, picking] = useDisclosure();
  const { data: templates = [] } = trpc.templates.list.useQuery();
  const others = templates.filter(({ id }) => block.templates.every((each) => each.id !== id));
  const sharedWith =
    templates.find(({ id }) => id === template.id)?.forms.filter(({ id }) => id !== formId) ?? [];

  function take(chosen: TypedTemplate): void {
    form.setFieldValue(path, { ...chosen, key: template.key });
    picking.close();
  }
  return (
    <>
      {sharedWith.length > 0 && (
        <Notice tone="warning">
          This template is shared. Saving a change to it also changes {quotedTitles(sharedWith)}. Plans that
          payers have already enrolled in never change.
          <Button variant="default" size="xs" display="block" mt="xs" onClick={() => take(asCopy(template))}>
            Use a copy for this form
          </Button>
        </Notice>
      )}
      {others.length > 0 && (
        <Button
          variant="default"
          size="xs"
          w="fit-content"
          leftSection={<IconTemplate size={15} aria-hidden />}
          onClick={picking.open}
        >
          Use an existing template
        </Button>
      )}
      <Modal opened={isPicking} onClose={picking.close} title="Use an existing template">
        <TemplatePicker templates={others} onPick={take} onCancel={picking.close} />
      </Modal>
    </>
  );
}
