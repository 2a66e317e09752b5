/** A `problem` stops payments, mail or sign-in, or puts the books at risk. A `warning` deserves a look. */
export interface Finding {
  level: 'ok' | 'warning' | 'problem';
  subject: string;
  message: string;
}

export function findingsOn(subject: string): Record<Finding['level'], (message: string) => Finding> {
  return {
    ok: (message) => ({ level: 'ok', subject, message }),
    warning: (message) => ({ level: 'warning', subject, message }),
    problem: (message) => ({ level: 'problem', subject, message }),
  };
}
