import type { ReactNode } from 'react';

export interface ScheduleLine {
  what: string;
  when: string;
  amount: string;
}

export function ScheduleTable({ caption, lines }: { caption: string; lines: ScheduleLine[] }): ReactNode {
  return (
    <table className="pl-schedule">
      <caption>{caption}</caption>
      <thead>
        <tr>
          <th scope="col">Payment</th>
          <th scope="col">Date</th>
          <th scope="col">Amount</th>
        </tr>
      </thead>
      <tbody>
        {lines.map(({ what, when, amount }) => (
          <tr key={what}>
            <th scope="row">{what}</th>
            <td>{when}</td>
            <td>{amount}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
