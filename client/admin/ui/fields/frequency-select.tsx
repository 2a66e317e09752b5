import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { FREQUENCY_LABELS } from '../../../../shared/plans/frequency.ts';

const OPTIONS = Object.entries(FREQUENCY_LABELS).map(([value, label]) => ({ value, label }));

export function FrequencySelect({
  withFixedDates = false,
  ...props
}: NativeSelectProps & { withFixedDates?: boolean }): ReactNode {
  return (
    <NativeSelect
      label="Frequency"
      data={OPTIONS.filter(({ value }) => withFixedDates || value !== 'fixed_dates')}
      {...props}
    />
  );
}
