import { Box, Button, Group, Stack, Text, ThemeIcon } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { ProviderSummary } from '../../../../shared/gateways/provider-schemas.ts';
import { eitherOf } from '../../../../shared/gateways/provider-titles.ts';
import { useSession } from '../../api/session.ts';
import { useChecklist } from '../../api/use-checklist.ts';
import { PATHS } from '../../paths.ts';
import { IconCheck } from '../../ui/icons.tsx';
import { Section } from '../../ui/pages/section.tsx';

const STEPS = [
  {
    key: 'hasBranding',
    title: 'Make it yours',
    why: 'Payers see your logo, color and contact address on forms and in e-mails.',
    label: 'Add your details',
    to: PATHS.settings,
  },
  { key: 'hasGateway' },
  {
    key: 'hasForm',
    title: 'Build a form',
    why: 'Ask your questions, and offer payment in full or in installments.',
    label: 'Create a form',
    to: PATHS.newForm,
  },
  {
    key: 'hasPublishedForm',
    title: 'Publish it',
    why: 'You get a link to share with your payers.',
    label: 'Go to forms',
    to: PATHS.forms,
  },
] as const;

type Wording = Record<'title' | 'why' | 'label' | 'to', string>;

function connectWording(providers: ProviderSummary[]): Wording {
  const choices = providers.filter(({ mayConnect }) => mayConnect);
  const title = `Connect ${eitherOf(choices)}`;
  const to = PATHS.paymentSettings;
  if (choices.length === 1)
    return { title, why: `Payments go straight to your own ${eitherOf(choices)} account.`, label: title, to };
  const collected = new Intl.ListFormat('en-GB').format(new Set(choices.map(({ collects }) => collects)));
  const why = `${collected.charAt(0).toUpperCase()}${collected.slice(1)} go straight to your own account.`;
  return { title, why, label: 'Connect a provider', to };
}

export function GettingStarted(): ReactNode {
  const { org } = useSession();
  const checklist = useChecklist();
  if (!checklist) return null;
  const open = STEPS.filter(({ key }) => !checklist[key]);
  const progress = (
    <Text c="dimmed">
      {STEPS.length - open.length} of {STEPS.length} done
    </Text>
  );
  return (
    <Section
      title="Get started"
      description="This list goes away once your first form is published."
      action={progress}
    >
      <Stack component="ol" gap={0} m={0} mb={-8} p={0}>
        {STEPS.map((step, index) => (
          <Step
            key={step.key}
            step={step.key === 'hasGateway' ? connectWording(org.providers) : step}
            number={index + 1}
            isDone={checklist[step.key]}
            isNext={step === open[0]}
          />
        ))}
      </Stack>
    </Section>
  );
}

interface StepProps {
  step: Wording;
  number: number;
  isDone: boolean;
  isNext: boolean;
}

function Step({ step: { title, why, label, to }, number, isDone, isNext }: StepProps): ReactNode {
  return (
    <Group
      component="li"
      gap="sm"
      wrap="nowrap"
      align="flex-start"
      py="sm"
      style={{ borderTop: 'var(--line)' }}
    >
      <ThemeIcon variant={isDone ? 'filled' : 'default'} size={24} radius="xl" fz="xs" fw={600}>
        {isDone ? <IconCheck size={14} role="img" aria-label="Done" /> : number}
      </ThemeIcon>
      <Group flex={1} gap="xs">
        <Box flex="1 1 240px">
          <Text fw={600} lh="24px" c={isDone ? 'dimmed' : undefined}>
            {title}
          </Text>
          {!isDone && <Text c="dimmed">{why}</Text>}
        </Box>
        {!isDone && (
          <Button component={Link} to={to} size="xs" variant={isNext ? 'filled' : 'default'}>
            {label}
          </Button>
        )}
      </Group>
    </Group>
  );
}
