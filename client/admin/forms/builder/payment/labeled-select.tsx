import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import type { ReactNode } from 'react';

export function LabeledSelect({
  labels,
  ...select
}: NativeSelectProps & { labels: Record<string, string> }): ReactNode {
  return (
    <NativeSelect data={Object.entries(labels).map(([value, label]) => ({ value, label }))} {...select} />
  );
}
