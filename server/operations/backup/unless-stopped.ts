import { AppError } from '../../platform/errors.ts';

export function assertNotStopped(stopping: AbortSignal): void {
  if (stopping.aborted) throw new AppError('unavailable', 'Stopped before the end, as asked.');
}

export async function* unlessStopped(
  chunks: AsyncIterable<Buffer>,
  stopping: AbortSignal,
): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    assertNotStopped(stopping);
    yield chunk;
  }
}
