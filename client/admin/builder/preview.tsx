import { Title } from '@mantine/core';
import { type ReactNode, useDeferredValue, useMemo } from 'react';
import { paymentOptionsOf } from '../../../shared/payment-options.ts';
import type { PublicForm } from '../../../shared/schemas/checkout.ts';
import type { OrgView } from '../../../shared/schemas/org.ts';
import { FormPreview } from '../../checkout/form-preview.tsx';
import { useSession } from '../api/session.ts';
import { nameOf, readContentBlock, type TypedBlock } from './blocks/typed-block.ts';
import classes from './builder.module.css';
import { readTemplate } from './payment/typed-template.ts';
import type { TypedForm } from './typed-form.ts';

function publicBlockOf(block: TypedBlock, org: OrgView): PublicForm['blocks'][number] {
  if (block.type !== 'payment_plan') return { ...readContentBlock(block), label: nameOf(block) };

  const [template] = block.templates;
  const terms = template && readTemplate(template, org).terms;
  const options = terms ? paymentOptionsOf(terms, org.today, org.platformName) : [];
  const offer = {
    name: nameOf(block),
    description: template?.description ?? null,
    currency: org.currency,
    methodTypes: [],
    options: options.map((option) => ({ ...option, quoteId: option.kind })),
  };
  return { id: block.id, type: block.type, offer };
}

function publicFormOf(typed: TypedForm, org: OrgView): PublicForm {
  return {
    ...typed,
    org,
    title: typed.title.trim() || 'Untitled form',
    isOpen: true,
    blocks: typed.blocks.map((block) => publicBlockOf(block, org)),
    gateway: null,
  };
}

export function Preview({ typed }: { typed: TypedForm }): ReactNode {
  const { org } = useSession();
  // A schedule can have hundreds of lines, and typing must not wait for them.
  const settled = useDeferredValue(typed);
  const preview = useMemo(() => <FormPreview form={publicFormOf(settled, org)} />, [settled, org]);
  return (
    <section aria-label="Preview" className={classes.preview}>
      <Title order={2} size="sm" c="dimmed">
        Preview: what a payer sees today
      </Title>
      {preview}
    </section>
  );
}
