import { Button, FileButton, Group, Image } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useRef } from 'react';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { failureOf, Refusal } from '../api/failure.ts';
import { useSession } from '../api/session.ts';
import { trpc } from '../api/trpc.ts';
import { Notice } from '../ui/notice.tsx';
import { notify } from '../ui/notify.ts';
import { Section } from '../ui/pages/section.tsx';

const TYPES = ['image/png', 'image/jpeg'];
const LARGEST = `${LIMITS.logoBytes / 1024} KB`;

async function readLogo(file: File): Promise<string> {
  if (!TYPES.includes(file.type)) throw new Refusal('Choose a PNG or JPEG picture.');
  if (file.size > LIMITS.logoBytes) {
    throw new Refusal(`That picture is ${Math.ceil(file.size / 1024)} KB. Choose one of at most ${LARGEST}.`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

export function LogoSection(): ReactNode {
  const { logoUrl } = useSession().org;
  const { org } = trpc.useUtils().client;
  const forgetFile = useRef<() => void>(null);
  const change = useMutation({
    mutationFn: async (file: File | null) =>
      file ? org.setLogo.mutate({ base64: await readLogo(file) }) : org.removeLogo.mutate(),
    onSuccess: (_, file) => notify(file ? 'Logo saved.' : 'Logo removed.'),
    // Otherwise choosing the same file again would do nothing.
    onSettled: () => forgetFile.current?.(),
  });
  return (
    <Section title="Logo" description={`Shown on your forms and in e-mails. PNG or JPEG, up to ${LARGEST}.`}>
      <Group gap="xs">
        {logoUrl && <Image src={logoUrl} alt="Your logo" h={48} w="auto" maw={200} fit="contain" mr="sm" />}
        <FileButton
          accept={TYPES.join()}
          resetRef={forgetFile}
          onChange={(file) => file && change.mutate(file)}
        >
          {(props) => (
            <Button variant="default" loading={change.isPending} {...props}>
              {logoUrl ? 'Replace logo' : 'Upload logo'}
            </Button>
          )}
        </FileButton>
        {logoUrl && (
          <Button variant="subtle" color="gray" onClick={() => change.mutate(null)}>
            Remove logo
          </Button>
        )}
      </Group>
      {change.error && <Notice tone="error">{failureOf(change.error).message}</Notice>}
    </Section>
  );
}
