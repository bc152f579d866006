// Keeps the parts of a page that are marked data-live up to date.
const POLL_INTERVAL_MS = 1500;
const FOCUSABLE = 'a, button, input, select, textarea, summary, [tabindex]';
const connection = document.getElementById('connection');

function showStatus(state) {
  if (connection.textContent !== state) connection.textContent = state;
  connection.classList.toggle('bad', state.startsWith('✕'));
}

/** Whether replacing this part would undo something that the user has begun. */
function inUse(part) {
  const typed = [...part.querySelectorAll('input, textarea')].some(
    (field) => field.type !== 'checkbox' && (field.value !== field.defaultValue || field === document.activeElement));
  return typed || part.querySelector('input:checked, details[open]') !== null;
}

/** Restores focus to the same control, not the same position, where another order may now be. */
function replace(part, fresh) {
  const focused = part.contains(document.activeElement) ? document.activeElement : null;
  const scrolled = [...part.querySelectorAll('.scroll')].map((box) => box.scrollLeft);
  part.replaceWith(fresh);
  fresh.querySelectorAll('.scroll').forEach((box, i) => { box.scrollLeft = scrolled[i] ?? 0; });
  [...fresh.querySelectorAll(FOCUSABLE)]
    .find((control) => control.cloneNode().isEqualNode(focused?.cloneNode() ?? null))
    ?.focus({ preventScroll: true });
}

async function refresh() {
  const headers = { 'Replan-Seen': document.body.dataset.version, 'X-Requested-With': 'JavaScript' };
  const response = await fetch(location.href, { headers, cache: 'no-store' });
  if (response.redirected) return location.assign(response.url);
  if (!response.ok) return showStatus('✕ Out of date: reload');
  if (response.status === 204) return showStatus('● Live');
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  const parts = [...document.querySelectorAll('[data-live]')];
  const free = parts.filter((part) => !inUse(part));
  for (const part of free) {
    const fresh = page.getElementById(part.id);
    if (fresh && !fresh.isEqualNode(part)) replace(part, fresh);
  }
  if (free.length < parts.length) return showStatus('‖ Paused while you edit');
  document.body.dataset.version = page.body.dataset.version;
  return showStatus('● Live');
}

for (;;) {
  await new Promise((resolve) => { setTimeout(resolve, POLL_INTERVAL_MS); });
  if (!document.hidden) await refresh().catch(() => showStatus('✕ Offline'));
}
