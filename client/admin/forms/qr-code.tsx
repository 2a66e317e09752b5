import { Button, Group, Stack, Text } from '@mantine/core';
import { QRCodeCanvas } from 'qrcode.react';
import { type ReactNode, useRef } from 'react';
import { download } from '../ui/download.ts';
import { IconDownload } from '../ui/icons.tsx';

/** Four inches at 300 dots an inch. */
const PRINT_PIXELS = 1200;
/** The blank border that scanners need, in the code's own squares. */
const QUIET_ZONE = 4;

export function QrCode({ url, title }: { url: string; title: string }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const save = (): void =>
    canvas.current?.toBlob((picture) => {
      if (picture) download(`${url.split('/').at(-1) ?? 'form'}-qr-code.png`, picture);
    });
  return (
    <Group wrap="nowrap">
      <QRCodeCanvas
        ref={canvas}
        value={url}
        size={PRINT_PIXELS}
        marginSize={QUIET_ZONE}
        level="M"
        aria-label={`QR code for ${title}`}
        style={{ width: 132, height: 132, flex: 'none', border: 'var(--line)', borderRadius: 8 }}
      />
      <Stack gap={6} align="flex-start">
        <div>
          <Text fw={500}>QR code</Text>
          <Text c="dimmed" size="xs">
            For a poster, a bulletin or a slide.
          </Text>
        </div>
        <Button
          variant="default"
          size="xs"
          leftSection={<IconDownload size={14} aria-hidden />}
          onClick={save}
        >
          Download for print
        </Button>
      </Stack>
    </Group>
  );
}
