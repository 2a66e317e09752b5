import { layout, MAILBOX_PATH, notice, timeOf } from './layout.ts';
import { html, type Markup } from './markup.ts';
import type { Message } from './message.ts';

const PAGE_SIZE = 25;

export function inboxPage(messages: readonly Message[], search: string, wantedPage: number): Markup {
  const needle = search.toLowerCase();
  const found = messages
    .filter(({ to, subject }) => `${to}\n${subject}`.toLowerCase().includes(needle))
    .reverse();
  const page = Math.min(wantedPage, Math.ceil(found.length / PAGE_SIZE));
  const rows = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(row);
  return layout(
    'Inbox',
    html`<div class="toolbar">
        <h1>Inbox</h1>
        <form role="search" action="${MAILBOX_PATH}">
          <input
            type="search"
            name="q"
            value="${search}"
            aria-label="Recipient or subject"
            placeholder="Recipient or subject"
          />
          <button>Search</button>
        </form>
      </div>
      ${
        rows.length === 0
          ? emptyState(search)
          : html`<ul class="panel">
                ${rows}
              </ul>
              ${pager(search, page, found.length)}`
      }`,
  );
}

function row({ id, to, subject, date }: Message): Markup {
  return html`<li>
    <a href="${MAILBOX_PATH}/messages/${id}">
      <span class="to">${to}</span> <span class="subject">${subject || '(no subject)'}</span> ${timeOf(date)}
    </a>
  </li>`;
}

function emptyState(search: string): Markup {
  return search
    ? notice('Nothing found', `No recipient or subject contains “${search}”.`)
    : notice(
        'No mail yet',
        'Receipts, reminders and everything else that Pledgeline sends will appear here.',
      );
}

function pager(search: string, page: number, total: number): Markup {
  const last = Math.min(page * PAGE_SIZE, total);
  const link = (label: string, target: number): Markup => {
    const query = new URLSearchParams({ ...(search && { q: search }), page: String(target) });
    return html`<a class="button" href="${MAILBOX_PATH}?${query.toString()}">${label}</a>`;
  };
  return html`<nav class="pager" aria-label="Pages">
    <span>${(page - 1) * PAGE_SIZE + 1}–${last} of ${total.toLocaleString('en-US')}</span>
    ${page > 1 ? link('Newer', page - 1) : null} ${last < total ? link('Older', page + 1) : null}
  </nav>`;
}
