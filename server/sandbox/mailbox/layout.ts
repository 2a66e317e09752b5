import { html, type Markup } from './markup.ts';

export const MAILBOX_PATH = '/mailbox';

const DATE_FORMAT = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium' });
const HOUR_FORMAT = new Intl.DateTimeFormat('en-US', { timeStyle: 'short' });

export function layout(title: string, content: Markup): Markup {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · Sandbox mailbox</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="${MAILBOX_PATH}/style.css" />
      </head>
      <body>
        <header>
          <div>
            <a href="${MAILBOX_PATH}">Sandbox mailbox</a>
            <span>Mail stops here. None of it is delivered.</span>
          </div>
        </header>
        <main>${content}</main>
      </body>
    </html>`;
}

export function timeOf(date: Date): Markup {
  const hour = html`<span>, ${HOUR_FORMAT.format(date)}</span>`;
  return html`<time datetime="${date.toISOString()}">${DATE_FORMAT.format(date)}${hour}</time>`;
}

export function notice(heading: string, explanation: string): Markup {
  return html`<div class="panel notice">
    <h2>${heading}</h2>
    <p>${explanation}</p>
  </div>`;
}
