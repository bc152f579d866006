// Sends forms to the API as JSON, and shows the answer.
const NOTICE_MS = 8000;
const notice = document.getElementById('notice');
let hideTimer;

function showNotice(text, kind) {
  clearTimeout(hideTimer);
  notice.textContent = text;
  notice.className = kind;
  if (kind === 'done') hideTimer = setTimeout(() => showNotice('', ''), NOTICE_MS);
}

/** Blank fields are left out. A chosen option's data attributes count as fields. */
function fieldsOf(form, button) {
  const fields = {};
  for (const [name, value] of new FormData(form, button)) {
    if (name === 'orders') (fields.orders ??= []).push(value);
    else if (value !== '') fields[name] = form.elements[name].type === 'number' ? Number(value) : value;
  }
  // A decision covers the version of each order that the page shows.
  for (const order of form.querySelectorAll('[name=orders]:checked, [name=orders][type=hidden]')) {
    (fields.versions ??= {})[order.value] = Number(order.closest('[data-order-version]').dataset.orderVersion);
  }
  form.querySelectorAll('option:checked').forEach((option) => Object.assign(fields, option.dataset));
  return fields;
}

function send(form, button) {
  if (form.dataset.delete) return fetch(form.dataset.delete, { method: 'DELETE' });
  if (form.dataset.post) {
    const body = JSON.stringify(fieldsOf(form, button));
    return fetch(form.dataset.post, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body });
  }
  return fetch(`${button.value}?name=${encodeURIComponent(form.elements.name.value)}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/octet-stream' },
    body: form.querySelector('[type=file]').files[0],
  });
}

async function showResponse(response, form) {
  const target = document.getElementById(form.dataset.target);
  target?.replaceChildren();
  if (response.headers.get('Content-Type')?.startsWith('text/html') && target) {
    target.innerHTML = await response.text();
    target.focus();
    return showNotice('', '');
  }
  const answer = await response.json().catch(() => ({ detail: `The service answered ${response.status}.` }));
  if (!response.ok) return showNotice(`✕ ${answer.detail}`, 'failed');
  form.reset();
  form.closest('details')?.removeAttribute('open');
  return showNotice(`✓ ${answer.message}`, 'done');
}

document.addEventListener('submit', async (event) => {
  const form = event.target;
  if (!form.matches('[data-post], [data-delete], [data-upload]')) return;
  event.preventDefault();
  if (form.ariaBusy === 'true') return;
  form.ariaBusy = 'true';
  showNotice('Working…', '');
  try {
    await showResponse(await send(form, event.submitter), form);
  } catch {
    showNotice('✕ The request did not get through. If a file has changed, choose it again.', 'failed');
  } finally {
    form.ariaBusy = null;
  }
});

document.addEventListener('change', ({ target }) => {
  if (target.matches('[data-all]')) {
    target.form.querySelectorAll('[name=orders]').forEach((box) => { box.checked = target.checked; });
  }
  // A new file or name invalidates the check, so remove its Publish button.
  if (target.form?.matches('[data-upload]')) document.getElementById(target.form.dataset.target).replaceChildren();
});

notice.addEventListener('click', () => showNotice('', ''));
document.addEventListener('keydown', ({ key }) => { if (key === 'Escape') showNotice('', ''); });
