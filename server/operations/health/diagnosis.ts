/** A `problem` stops payments, mail or sign-in, or puts the books at risk. A `warning` deserves a look. */
export interface Diagnosis {
  level: 'ok' | 'warning' | 'problem';
  subject: string;
  message: string;
}

export function diagnosesOf(subject: string): Record<Diagnosis['level'], (message: string) => Diagnosis> {
  return {
    ok: (message) => ({ level: 'ok', subject, message }),
    warning: (message) => ({ level: 'warning', subject, message }),
    problem: (message) => ({ level: 'problem', subject, message }),
  };
}
