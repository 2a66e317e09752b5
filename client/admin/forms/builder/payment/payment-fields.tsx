import { Box, Divider, Text, TextInput, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatsOf } from '../../../../../shared/platform/formats.ts';
import { LIMITS } from '../../../../../shared/platform/limits.ts';
import { useSession } from '../../../api/session.ts';
import { CardList } from '../cards/card-list.tsx';
import { PricingFields } from '../pricing/pricing-fields.tsx';
import { useTypedForm } from '../typed-form.ts';
import { describeTerms } from './describe-terms.ts';
import { nameAmongSeveral } from './presets.ts';
import { readTemplate } from './read-template.ts';
import { payInFullTemplateOf } from './settings-in-use.ts';
import { TemplateFields } from './template-fields.tsx';
import {
  anotherTemplate,
  nameOfTemplate,
  type TypedPaymentBlock,
  type TypedTemplate,
} from './typed-template.ts';

export function PaymentFields({ block, path }: { block: TypedPaymentBlock; path: string }): ReactNode {
  const { org } = useSession();
  const form = useTypedForm();
  const { templates } = block;
  const inFull = payInFullTemplateOf(block);

  function create(): TypedTemplate {
    const [first] = templates;
    if (first && templates.length === 1) {
      // Otherwise receipts would be named after the way of paying, and not after what was paid for.
      const paidFor = block.name.trim() || form.values.title;
      form.setFieldValue(`${path}.name`, paidFor);
      form.setFieldValue(`${path}.templates.0.name`, nameAmongSeveral(first, paidFor));
    }
    return anotherTemplate(templates, org.currency);
  }
  function describe(template: TypedTemplate): { key: string; name: string; summary: string } {
    const terms = describeTerms(
      readTemplate(template, block, org).terms,
      formatsOf(org.locale, org.currency),
    );
    return {
      key: template.key,
      name: nameOfTemplate(template),
      summary: template.isActive ? terms : `Not offered · ${terms}`,
    };
  }
  return (
    <>
      <TextInput
        label="What is being paid for (optional)"
        description="Names the payer’s plan and receipts. Left empty, the plan name is used."
        {...form.getInputProps(`${path}.name`)}
      />
      <PricingFields pricing={block.pricing} path={`${path}.pricing`} />
      <Divider />
      {templates.length > 1 && (
        <Box>
          <Title order={3}>Plans to choose from</Title>
          <Text size="xs" c="dimmed" mt={2}>
            Payers see them in this order.{' '}
            {inFull
              ? `Paying in full is offered once, on the terms of “${nameOfTemplate(inFull)}”.`
              : 'None of them allows paying in full.'}
          </Text>
        </Box>
      )}
      <CardList
        path={`${path}.templates`}
        items={templates}
        most={LIMITS.templatesPerBlock}
        addLabel="Add another plan"
        isPlainAlone
        describe={describe}
        create={create}
      >
        {(template, templatePath) => <TemplateFields block={block} template={template} path={templatePath} />}
      </CardList>
    </>
  );
}
