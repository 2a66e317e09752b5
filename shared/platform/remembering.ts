const MOST_KEPT = 5000;

/** For slow, pure work that few inputs come to again and again, such as calendar arithmetic or building a formatter. */
export function remembering<Inputs extends unknown[], Output>(
  work: (...inputs: Inputs) => Output,
): (...inputs: Inputs) => Output {
  const kept = new Map<string, Output>();
  return (...inputs) => {
    const key = JSON.stringify(inputs);
    const output = kept.get(key) ?? work(...inputs);
    if (kept.size >= MOST_KEPT) kept.clear();
    kept.set(key, output);
    return output;
  };
}
