import { Button, Group, Input, NativeSelect, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { RECEIPT_POLICY_LABELS } from '../../../../shared/tax/receipt-policy.ts';
import { receiptPolicy } from '../../../../shared/tax/statement-schemas.ts';
import { statementPath } from '../../../../shared/tax/statement-years.ts';
import type { Person } from '../../api/person.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { notifying } from '../../ui/notify.ts';
import { Section } from '../../ui/pages/section.tsx';

const OPTIONS = Object.entries(RECEIPT_POLICY_LABELS).map(([value, label]) => ({ value, label }));

export function ReceiptsSection({ person }: { person: Person }): ReactNode {
  const { org } = useSession();
  const can = useCan();
  const change = trpc.people.setReceiptPolicy.useMutation(notifying('Receipts changed.'));
  const chosen = change.isPending ? change.variables.receiptPolicy : person.receiptPolicy;
  return (
    <Section title="Receipts and statements">
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing="lg">
        <NativeSelect
          label="Receipts for regular gifts"
          description="Fees and single gifts always get one."
          data={[
            { value: '', label: `Default: ${RECEIPT_POLICY_LABELS[org.receiptPolicy].toLowerCase()}` },
            ...OPTIONS,
          ]}
          value={chosen ?? ''}
          disabled={!can('people.edit')}
          onChange={({ target }) =>
            change.mutate({
              id: person.id,
              receiptPolicy: receiptPolicy.safeParse(target.value).data ?? null,
            })
          }
        />
        {can('payment_plans.view') && person.statementYears.length > 0 && (
          <Input.Wrapper label="Annual statements" labelElement="div" description="Download one as a PDF.">
            <Group gap="xs" mt={5}>
              {person.statementYears.map(({ startsOn, label }) => (
                <Button
                  key={startsOn}
                  variant="default"
                  component="a"
                  href={`${statementPath(person.id, startsOn)}?org=${org.id}`}
                >
                  {label}
                </Button>
              ))}
            </Group>
          </Input.Wrapper>
        )}
      </SimpleGrid>
    </Section>
  );
}
