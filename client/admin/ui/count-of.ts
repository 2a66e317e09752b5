/** "1 plan", "1,200 plans" */
export function countOf(count: number, noun: string, locale: string, plural = `${noun}s`): string {
  return `${count.toLocaleString(locale)} ${count === 1 ? noun : plural}`;
}
