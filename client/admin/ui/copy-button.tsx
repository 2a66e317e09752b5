import { Button } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { IconCheck, IconCopy } from './icons.tsx';

/** Browsers allow the clipboard only over https, so `text` must also be on screen. */
export function CopyButton({ label, text }: { label: string; text: string }): ReactNode {
  const { copy, copied, error } = useClipboard();
  const Picture = copied ? IconCheck : IconCopy;
  const outcome = error ? 'Select it to copy it' : copied && 'Copied';
  return (
    <Button
      variant="default"
      size="xs"
      w="fit-content"
      aria-live="polite"
      leftSection={<Picture size={14} aria-hidden />}
      onClick={() => copy(text)}
    >
      {outcome || label}
    </Button>
  );
}
