/** The providers' titles as alternatives, such as "A, B or C". */
export function eitherOf(providers: readonly { title: string }[]): string {
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(providers.map(({ title }) => title));
}
