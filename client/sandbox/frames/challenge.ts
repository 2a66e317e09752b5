import { callSandbox } from '../call-sandbox.ts';
import type { Intent } from '../messages.ts';
import { byId } from './by-id.ts';

const intent = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
const complete = byId('complete', HTMLButtonElement);
const fail = byId('fail', HTMLButtonElement);

async function finish(result: 'pass' | 'fail'): Promise<void> {
  if (complete.disabled) return;
  complete.disabled = fail.disabled = true;
  parent.postMessage(await callSandbox<Intent>('challenge', { ...intent, result }), '*');
}

complete.addEventListener('click', () => void finish('pass'));
fail.addEventListener('click', () => void finish('fail'));
window.addEventListener('keydown', ({ key }) => {
  if (key === 'Escape') void finish('fail');
});

const challenge = byId('challenge', HTMLElement);
challenge.hidden = false;
challenge.focus();
