import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Frequency } from '../../../shared/frequency.ts';

const LABELS: Record<Frequency, string> = {
  weekly: 'Weekly',
  biweekly: 'Every two weeks',
  monthly: 'Monthly',
  quarterly: 'Quarterly',
};

export function FrequencySelect(props: NativeSelectProps): ReactNode {
  const options = Object.entries(LABELS).map(([value, label]) => ({ value, label }));
  return <NativeSelect label="Frequency" data={options} {...props} />;
}
