import { html, type Markup } from '../../mailbox/markup.ts';
import { MICRODEPOSIT_CODE } from '../test-banks.ts';

export type VerificationView =
  { state: 'waiting'; last4: string; wasWrong: boolean } | { state: 'verified' | 'closed' | 'missing' };

const ENDINGS = {
  verified: {
    title: 'Your bank account is verified',
    text: 'There is nothing more to do. You can close this page.',
  },
  closed: {
    title: 'This verification has ended',
    text: 'It ran out of time or tries, or the payment was canceled. Nothing was taken from this account.',
  },
  missing: {
    title: 'This link is not valid',
    text: 'Check that you have opened the whole link from your e-mail.',
  },
};

const STYLE: Markup = {
  source: `<style>
* { box-sizing: border-box; }
body { margin: 0; padding: clamp(16px, 12vh, 120px) 16px 16px; background: #f7f8fa; color: #101828; font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 420px; margin: auto; padding: 28px 24px 24px; border: 1px solid #e4e7ec; border-radius: 14px; background: #fff; }
h1 { margin: 4px 0 8px; font-size: 20px; font-weight: 600; line-height: 1.3; }
p { margin: 0; color: #566074; font-size: 15px; }
.brand { font-size: 13px; font-weight: 500; }
label { display: block; margin: 20px 0 4px; font-size: 14px; font-weight: 500; }
input, button { width: 100%; height: 44px; border-radius: 8px; font: inherit; }
input { padding: 0 12px; border: 1px solid #d0d5dd; letter-spacing: 0.08em; text-transform: uppercase; }
input[aria-invalid='true'] { border-color: #c4162a; }
:focus-visible { outline: 2px solid #0570de; outline-offset: 1px; }
#hint { margin-top: 6px; font-size: 13px; }
#hint span { display: block; color: #c4162a; }
button { margin-top: 20px; border: 0; background: #101828; color: #fff; font-weight: 500; cursor: pointer; }
</style>`,
};

export function microdepositPage(view: VerificationView): Markup {
  if (view.state === 'waiting')
    return layout('Verify your bank account', codeForm(view.last4, view.wasWrong));
  const { title, text } = ENDINGS[view.state];
  return layout(title, html`<p>${text}</p>`);
}

function codeForm(last4: string, wasWrong: boolean): Markup {
  return html`<p>
      Look for a deposit of $0.01 in your account ending in ${last4}. Its description has a six-character code
      that starts with SM.
    </p>
    <form method="post">
      <label for="code">Verification code</label>
      <input
        id="code"
        name="code"
        required
        maxlength="6"
        autocomplete="off"
        spellcheck="false"
        aria-describedby="hint"
        aria-invalid="${String(wasWrong)}"
      />
      <p id="hint">
        ${wasWrong ? html`<span role="alert">That code does not match. Try again.</span>` : null} In the
        sandbox, the code is <strong>${MICRODEPOSIT_CODE}</strong>.
      </p>
      <button>Verify</button>
    </form>`;
}

function layout(title: string, content: Markup): Markup {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        ${STYLE}
      </head>
      <body>
        <main>
          <p class="brand">Sandbox bank verification</p>
          <h1>${title}</h1>
          ${content}
        </main>
      </body>
    </html>`;
}
