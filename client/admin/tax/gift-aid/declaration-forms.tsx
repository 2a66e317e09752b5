import { Checkbox, NativeSelect, Text, Textarea, TextInput } from '@mantine/core';
import { useForm, type UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { formatDate } from '../../../../shared/platform/format-date.ts';
import { formatMoney } from '../../../../shared/platform/money.ts';
import {
  BLANK_DONOR,
  declarationWording,
  type Donor,
  donorName,
  homeAddress,
  ORAL_CANCELLATION_DAYS,
} from '../../../../shared/tax/gift-aid.ts';
import type { StaffDeclaration } from '../../../../shared/tax/gift-aid-schemas.ts';
import type { Person } from '../../api/person.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { FieldPair } from '../../ui/fields/field-pair.tsx';
import { Form } from '../../ui/fields/form.tsx';
import { RadioList } from '../../ui/fields/radio-list.tsx';
import { Notice } from '../../ui/notice.tsx';
import { notify } from '../../ui/notify.ts';

export type HeldDeclaration = Person['giftAidDeclarations'][number];

interface DeclarationFormProps {
  declaration: HeldDeclaration;
  onClose: () => void;
}

function DonorFields<Values extends Donor>({ form }: { form: UseFormReturnType<Values> }): ReactNode {
  const { isOverseas } = form.values;
  const text = (label: string, name: keyof Donor): ReactNode => (
    <TextInput label={label} autoComplete="off" {...form.getInputProps(name)} />
  );
  return (
    <>
      <FieldPair>
        {text('Title (optional)', 'title')}
        {text('First name', 'firstName')}
        {text('Last name', 'lastName')}
        {text('House name or number', 'house')}
        {text(isOverseas ? 'Street, town and country' : 'Street and town', 'address')}
        {!isOverseas && text('Postcode', 'postcode')}
      </FieldPair>
      <Checkbox
        label="They live outside the UK"
        {...form.getInputProps('isOverseas', { type: 'checkbox' })}
      />
    </>
  );
}

export function NewDeclarationForm({
  person,
  charityName,
  onClose,
}: {
  person: Person;
  charityName: string;
  onClose: () => void;
}): ReactNode {
  const { today, locale } = useSession().org;
  const declare = trpc.giftAid.declare.useMutation({ onSuccess: () => notify('Declaration saved.') });
  const gifts = person.contributions
    .filter(({ kind, purpose, currency }) => kind === 'payment' && purpose === 'gift' && currency === 'GBP')
    .map(({ id, receivedOn, amountCents }) => ({
      value: id,
      label: `${formatMoney(amountCents, 'GBP', locale)} on ${formatDate(receivedOn, locale)}`,
    }));
  const form = useForm<
    Donor &
      Pick<StaffDeclaration, 'source' | 'scope' | 'contributionId'> & { declaredOn: string; wording: string }
  >({
    initialValues: {
      ...BLANK_DONOR,
      source: 'written',
      scope: 'future',
      declaredOn: today,
      contributionId: gifts[0]?.value,
      wording: '',
    },
  });
  const { source, scope } = form.values;
  const save = ({ wording, ...values }: typeof form.values): Promise<void> =>
    declare
      .mutateAsync({ ...values, personId: person.id, wording: wording.trim() || undefined })
      .then(onClose);
  return (
    <Form form={form} submitLabel="Save and e-mail the donor" onSubmit={save} onCancel={onClose}>
      <FieldPair>
        <NativeSelect
          label="How it was made"
          data={[
            { value: 'written', label: 'In writing' },
            { value: 'oral', label: 'By word of mouth' },
          ]}
          {...form.getInputProps('source')}
        />
        <TextInput type="date" label="Declared on" max={today} {...form.getInputProps('declaredOn')} />
      </FieldPair>
      <RadioList
        label="Which gifts"
        options={{
          this_gift: 'One gift',
          future: 'All gifts from that day on',
          past_and_future: 'Those, and gifts in the four years before',
        }}
        {...form.getInputProps('scope')}
      />
      {scope === 'this_gift' && (
        <NativeSelect label="Gift" data={gifts} {...form.getInputProps('contributionId')} />
      )}
      <DonorFields form={form} />
      <Text c="dimmed">“{declarationWording(charityName, scope)}”</Text>
      {source === 'oral' ? (
        <Notice tone="info">
          Read this to the donor. HMRC requires a written confirmation, so nothing is claimed until our e-mail
          has gone. If they cancel within {ORAL_CANCELLATION_DAYS} days of it, the declaration counts as never
          made.
        </Notice>
      ) : (
        <Textarea
          label="The form’s own wording, if it differs (optional)"
          description="Keep the signed form: HMRC may ask for it."
          {...form.getInputProps('wording')}
        />
      )}
    </Form>
  );
}

export function CorrectDonorForm({ declaration, onClose }: DeclarationFormProps): ReactNode {
  const correct = trpc.giftAid.correct.useMutation({ onSuccess: () => notify('Details saved.') });
  const form = useForm({ initialValues: declaration });
  return (
    <Form
      form={form}
      submitLabel="Save and e-mail the donor"
      onSubmit={(values) => correct.mutateAsync(values).then(onClose)}
      onCancel={onClose}
    >
      {declaration.problems.length > 0 && <Notice tone="warning">{declaration.problems.join(' ')}</Notice>}
      <DonorFields form={form} />
    </Form>
  );
}

export function VerifyDeclarationForm({ declaration, onClose }: DeclarationFormProps): ReactNode {
  const verify = trpc.giftAid.verify.useMutation({ onSuccess: () => notify('Declaration confirmed.') });
  const form = useForm({ initialValues: { id: declaration.id } });
  return (
    <Form
      form={form}
      submitLabel="Confirm declaration"
      onSubmit={(values) => verify.mutateAsync(values).then(onClose)}
      onCancel={onClose}
    >
      <Text>
        Anyone can type an e-mail address into a form. Confirm only if you know that {donorName(declaration)},
        of {homeAddress(declaration)}, is this person. It then covers their other gifts too, and they are told
        by e-mail.
      </Text>
    </Form>
  );
}

export function CancelDeclarationForm({ declaration, onClose }: DeclarationFormProps): ReactNode {
  const cancel = trpc.giftAid.cancel.useMutation({ onSuccess: () => notify('Declaration canceled.') });
  const form = useForm({ initialValues: { id: declaration.id, from: useSession().org.today } });
  return (
    <Form
      form={form}
      submitLabel="Cancel declaration"
      cancelLabel="Keep it"
      isDestructive
      onSubmit={(values) => cancel.mutateAsync(values).then(onClose)}
      onCancel={onClose}
    >
      <TextInput
        type="date"
        label="Cancel from"
        description="Gifts from this day on are not claimed, and the tax on any that were is paid back in the next claim. Any other declaration of theirs still stands."
        {...form.getInputProps('from')}
      />
      {declaration.source === 'oral' && (
        <Notice tone="info">
          Within {ORAL_CANCELLATION_DAYS} days of its confirmation, an oral declaration is canceled from its
          start.
        </Notice>
      )}
    </Form>
  );
}
