import { Button, Stack } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { IconChevronDown, IconChevronRight } from './icons.tsx';

/** Opens for an error, and stays open while that error is being mended. */
export function useFold(holdsError: boolean, startsOpen = false): [isOpen: boolean, toggle: () => void] {
  const [isOpen, setIsOpen] = useState(startsOpen);
  if (holdsError && !isOpen) setIsOpen(true);
  return [isOpen, () => setIsOpen(!isOpen)];
}

interface FoldProps {
  label: string;
  holdsError?: boolean;
  children: ReactNode;
}

export function Fold({ label, holdsError = false, children }: FoldProps): ReactNode {
  const [isOpen, toggle] = useFold(holdsError);
  const Chevron = isOpen ? IconChevronDown : IconChevronRight;
  return (
    <Stack gap="sm">
      <Button
        variant="transparent"
        size="compact-sm"
        px={0}
        w="fit-content"
        leftSection={<Chevron size={16} aria-hidden />}
        aria-expanded={isOpen}
        onClick={toggle}
      >
        {label}
      </Button>
      {isOpen && <Stack>{children}</Stack>}
    </Stack>
  );
}
