import type { Outputs } from './trpc.ts';

export type Person = Outputs['people']['get'];

export interface PersonFormProps {
  person: Person;
  onClose: () => void;
}
