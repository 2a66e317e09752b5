import { notifications } from '@mantine/notifications';
import { failureOf } from '../api/failure.ts';

export function notify(message: string): void {
  notifications.show({ message, role: 'status', withBorder: true });
}

/** Stays until it is dismissed, because it may say what to do next. */
export function notifyFailure(error: unknown): void {
  notifications.show({ message: failureOf(error).message, color: 'red', autoClose: false, withBorder: true });
}

/** The options of a mutation that has no form in which to say how it went. */
export function notifying(success: string): { onSuccess: () => void; onError: (error: unknown) => void } {
  return { onSuccess: () => notify(success), onError: notifyFailure };
}
