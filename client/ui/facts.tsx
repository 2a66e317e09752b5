import type { ReactNode } from 'react';

/** Labels and values, leaving out those that have no value. */
export function Facts({
  facts,
  strong,
}: {
  facts: Record<string, string | null | false>;
  strong?: string;
}): ReactNode {
  return (
    <dl className="pl-facts">
      {Object.entries(facts).map(
        ([label, value]) =>
          value && (
            <div key={label} className={label === strong ? 'pl-strong' : undefined}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
