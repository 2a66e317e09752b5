import { Button, Code, FileButton, Group, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useRef } from 'react';
import { useNavigate, useSearchParams } from 'react-router';
import {
  FILE_TOO_LARGE,
  IMPORT_KIND_NAMES,
  IMPORT_KINDS,
  IMPORT_LIMITS,
  type ImportKindName,
  UPLOAD_PATH,
} from '../../../shared/imports/imports.ts';
import { byId } from '../../../shared/platform/value-schemas.ts';
import { failureOf, Refusal, UNEXPECTED, UNREACHABLE } from '../api/failure.ts';
import { useSession } from '../api/session.ts';
import { PATHS } from '../paths.ts';
import { RadioList } from '../ui/fields/radio-list.tsx';
import { Fold } from '../ui/fold.tsx';
import { IconUpload } from '../ui/icons.tsx';
import { Notice } from '../ui/notice.tsx';
import { Section } from '../ui/pages/section.tsx';
import { useMayImport } from './import-button.tsx';

const EXAMPLES: Partial<Record<ImportKindName, { advice: string; lines: string[] }>> = {
  plans: {
    advice:
      'One row for each plan. The total is what is still to collect; a recurring gift gives an amount instead. With Stripe’s ids for a customer and a payment method the plan is charged automatically, and without them the payer gets a link.',
    lines: [
      'email,name,plan_name,total,installments,amount,frequency,first_due_date,stripe_customer,stripe_payment_method',
      'ann@example.org,Ann Sample,Tuition,900.00,9,,monthly,2030-09-01,cus_123,pm_123',
      'bo@example.org,Bo Sample,Regular giving,,,25.00,weekly,2030-09-06,,',
    ],
  },
  gifts: {
    advice: 'One row for each gift. It needs an e-mail address, an amount and a date.',
    lines: [
      'email,name,amount,date,fund,method',
      'ann@example.org,Ann Sample,50.00,2020-03-31,General,check',
    ],
  },
  statement: {
    advice:
      'Upload it as your bank gives it. It needs a date, a description, and one signed amount or columns for money in and money out. It may overlap an earlier statement.',
    lines: ['date,description,amount', '2020-03-31,STANDING ORDER A SAMPLE REF SAMPLE1042,25.00'],
  },
};

async function send(orgId: string, kind: ImportKindName, file: File): Promise<string> {
  if (file.size > IMPORT_LIMITS.fileBytes) throw new Refusal(FILE_TOO_LARGE);
  const address = `${UPLOAD_PATH}?${new URLSearchParams({ kind, name: file.name }).toString()}`;
  const response = await fetch(address, { method: 'POST', body: file, headers: { 'x-org-id': orgId } }).catch(
    () => {
      throw new Refusal(UNREACHABLE);
    },
  );
  if (response.ok) return byId.parse(await response.json()).id;
  if (response.status === 413)
    throw new Refusal(
      'The web server in front of Pledgeline refuses a file of this size. Ask whoever runs it.',
    );
  throw new Refusal(
    response.headers.get('content-type')?.startsWith('text/plain') ? await response.text() : UNEXPECTED,
  );
}

export function UploadSection(): ReactNode {
  const { org } = useSession();
  const navigate = useNavigate();
  const [params, setParams] = useSearchParams();
  const kinds = IMPORT_KIND_NAMES.filter(useMayImport());
  const kind = kinds.find((each) => each === params.get('kind')) ?? kinds[0];
  const forgetFile = useRef<() => void>(null);
  const upload = useMutation({
    mutationFn: ({ kind, file }: { kind: ImportKindName; file: File }) => send(org.id, kind, file),
    onSuccess: (id) => navigate(PATHS.import(id)),
    // Otherwise choosing the same file again would do nothing.
    onSettled: () => forgetFile.current?.(),
  });
  if (!kind) return null;
  const example = EXAMPLES[kind];
  const labelOf = (name: ImportKindName): ReactNode => (
    <>
      <b>{IMPORT_KINDS[name].title}</b>{' '}
      <Text span display="block" c="dimmed">
        {IMPORT_KINDS[name].description}
      </Text>
    </>
  );
  return (
    <Section
      title="Import a file"
      description="You see a preview first. Nothing is stored, charged or sent until you say so."
    >
      <RadioList
        label="What does it hold?"
        value={kind}
        onChange={(value) => setParams({ kind: value }, { replace: true })}
        options={Object.fromEntries(kinds.map((name) => [name, labelOf(name)]))}
      />
      <Group gap="sm">
        <FileButton resetRef={forgetFile} onChange={(file) => file && upload.mutate({ kind, file })}>
          {(props) => (
            <Button loading={upload.isPending} leftSection={<IconUpload size={16} aria-hidden />} {...props}>
              Choose a file
            </Button>
          )}
        </FileButton>
        <Text c="dimmed">
          {kind === 'statement'
            ? `CSV, OFX or .xlsx, with up to ${IMPORT_LIMITS.statementPayments.toLocaleString(org.locale)} payments in.`
            : `CSV, TSV or .xlsx, up to ${IMPORT_LIMITS.fileMegabytes} MB and ${IMPORT_LIMITS.rows.toLocaleString(org.locale)} rows.`}
        </Text>
      </Group>
      {upload.error && <Notice tone="error">{failureOf(upload.error).message}</Notice>}
      {example && (
        <Fold label="Making your own spreadsheet">
          <Text>{example.advice} Columns can have any names, since you match them in the next step.</Text>
          <Code block tabIndex={0}>
            {example.lines.join('\n')}
          </Code>
        </Fold>
      )}
    </Section>
  );
}
