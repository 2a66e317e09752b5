/** Kept in code so that the mailbox needs no build step. */
export const STYLESHEET = `
:root { --ink: #101828; --muted: #566074; --line: #e4e7ec; --edge: #d0d5dd; --wash: #f7f8fa; --accent: #3b4fd8; }
* { box-sizing: border-box; }
body { margin: 0; background: var(--wash); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
a { color: inherit; text-decoration: none; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
h1 { margin: 0; font-size: 22px; font-weight: 600; line-height: 1.3; overflow-wrap: anywhere; }
time { font-variant-numeric: tabular-nums; white-space: nowrap; }

header { background: #fff; border-bottom: 1px solid var(--line); }
header div, main { max-width: 1000px; margin: 0 auto; padding: 24px 16px; }
header div { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 12px; padding-block: 14px; }
header a { font-weight: 600; }
header span { color: var(--muted); font-size: 13px; }

.panel { margin: 0; padding: 0; overflow: hidden; background: #fff; border: 1px solid var(--line); border-radius: 12px; }
.notice { padding: 56px 24px; text-align: center; overflow-wrap: anywhere; }
.notice h2 { margin: 0; font-size: 17px; font-weight: 600; }
.notice p { margin: 4px 0 0; color: var(--muted); }

.toolbar, .actions { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 12px; margin-bottom: 16px; }
form { display: flex; gap: 8px; width: 380px; max-width: 100%; }
input, button, .button { padding: 8px 14px; background: #fff; color: inherit; font: inherit; border: 1px solid var(--edge); border-radius: 8px; }
input { flex: 1; min-width: 0; font-size: 16px; }
button, .button { font-weight: 500; cursor: pointer; }
button:hover, .button:hover, li a:hover { background: var(--wash); }

li { list-style: none; }
li + li { border-top: 1px solid var(--line); }
li a { display: grid; grid-template-columns: 250px minmax(0, 1fr) auto; align-items: baseline; gap: 0 20px; padding: 12px 20px; }
.to, .subject { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.subject { font-weight: 500; }
.to, li time { color: var(--muted); font-size: 14px; }
.pager { display: flex; align-items: center; gap: 8px; margin-top: 16px; }
.pager span { margin-right: auto; color: var(--muted); font-size: 14px; }

.back { padding: 8px 0; color: var(--accent); font-weight: 500; }
.switch { display: flex; padding: 3px; background: var(--line); border-radius: 9px; font-size: 14px; }
.switch a { padding: 5px 16px; border-radius: 6px; font-weight: 500; }
.switch [aria-current='true'] { background: #fff; box-shadow: 0 1px 2px #1018281f; }
.envelope { padding: 20px; border-bottom: 1px solid var(--line); }
dl { display: grid; grid-template-columns: auto 1fr; gap: 2px 16px; margin: 12px 0 0; font-size: 14px; }
dt { color: var(--muted); }
dd { margin: 0; overflow-wrap: anywhere; }
iframe { display: block; width: 100%; height: max(560px, 100vh - 340px); border: 0; }
pre { margin: 0; padding: 20px; font: 14px/1.6 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }

@media (max-width: 720px) {
  main { padding: 16px 12px; }
  header div { padding-inline: 12px; }
  h1 { font-size: 19px; }
  form { width: 100%; }
  li a { grid-template-columns: minmax(0, 1fr) auto; gap: 2px 12px; padding: 12px 14px; }
  .subject { grid-area: 1 / 1 / 2 / 3; white-space: normal; overflow-wrap: anywhere; }
  .to, li time { font-size: 13px; }
  li time span { display: none; }
  .envelope, pre { padding: 16px 14px; }
}
`;
