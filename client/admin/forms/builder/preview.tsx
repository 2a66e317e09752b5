import { Text, Title } from '@mantine/core';
import { type ReactNode, useDeferredValue, useMemo } from 'react';
import { takesPayment } from '../../../../shared/forms/takes-payment.ts';
import { FormPreview } from '../../../checkout/form-preview.tsx';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import classes from './builder.module.css';
import { previewOf } from './preview-of.ts';
import type { TypedForm } from './typed-form.ts';

/** When this changes, what was chosen in the preview may no longer be on offer, so it starts afresh. */
function choicesOffered({ blocks }: TypedForm): string | undefined {
  const block = blocks.find(takesPayment);
  if (block?.type !== 'giving') return block?.pricing.kind;
  return [block.allowNow, block.allowLater, block.allowInterval, block.frequencies, block.fundIds].join();
}

export function Preview({ typed }: { typed: TypedForm }): ReactNode {
  const { org } = useSession();
  const funds = trpc.funds.list.useQuery().data;
  // A schedule can have hundreds of lines, and typing must not wait for them.
  const settled = useDeferredValue(typed);
  const preview = useMemo(() => {
    const { page, notes } = previewOf(settled, org, funds);
    return (
      <>
        {notes.length > 0 && (
          <Text size="xs" c="dimmed" className={classes.notes}>
            {notes.join(' ')}
          </Text>
        )}
        <FormPreview key={choicesOffered(settled)} {...page} />
      </>
    );
  }, [settled, org, funds]);
  return (
    <section aria-label="Preview" className={classes.preview}>
      <Title order={2} size="sm" c="dimmed">
        Preview: what a payer sees today
      </Title>
      {preview}
    </section>
  );
}
