import { Button, Group, Stack } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { formatDate } from '../../../../shared/platform/format-date.ts';
import { useSession } from '../../api/session.ts';
import { IconAdjustmentsHorizontal, IconX } from '../icons.tsx';
import { type FilterField, FilterInput } from './filter-field.tsx';
import { FilterBar } from './filters.tsx';
import classes from './filters.module.css';
import type { UrlFilter } from './use-url-filter.ts';

interface FilterPanelProps {
  filtering: Pick<UrlFilter<object>, 'criteria' | 'set'>;
  fields: FilterField[];
  /** The control that is always in view, such as a search. */
  children?: ReactNode;
}

function describe(field: FilterField, value: string, locale: string): string {
  if (field.kind === 'date') return `${field.label} ${formatDate(value, locale)}`;
  if (field.kind !== 'choice') return field.label;
  return `${field.label}: ${field.options.find((option) => option.value === value)?.label ?? '…'}`;
}

/** The filters stay folded away, but each one that is set is always in view, since it changes every total below. */
export function FilterPanel({ filtering: { criteria, set }, fields, children }: FilterPanelProps): ReactNode {
  const { locale } = useSession().org;
  const [isOpen, { toggle }] = useDisclosure();
  const valueOf = ({ name }: FilterField): string => String(criteria[name] ?? '');
  const applied = fields
    .filter(valueOf)
    .map((field) => ({ ...field, words: describe(field, valueOf(field), locale) }));
  return (
    <Stack gap="xs">
      <FilterBar>
        {children}
        <Button
          variant="default"
          leftSection={<IconAdjustmentsHorizontal size={16} aria-hidden />}
          aria-expanded={isOpen}
          onClick={toggle}
        >
          Filters
        </Button>
      </FilterBar>
      {isOpen && (
        <div role="group" aria-label="Filters" className={classes.panel}>
          {fields.map((field) => (
            <FilterInput
              key={field.name}
              field={field}
              value={valueOf(field)}
              onChange={(value) => set({ [field.name]: value })}
            />
          ))}
        </div>
      )}
      {applied.length > 0 && (
        <Group gap={6}>
          {applied.map(({ name, words }) => (
            <Button
              key={name}
              size="compact-sm"
              fz="xs"
              radius="xl"
              variant="light"
              maw="100%"
              rightSection={<IconX size={13} aria-hidden />}
              aria-label={`Remove filter ${words}`}
              onClick={() => set({ [name]: '' })}
            >
              {words}
            </Button>
          ))}
        </Group>
      )}
    </Stack>
  );
}
