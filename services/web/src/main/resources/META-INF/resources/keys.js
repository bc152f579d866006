// Keyboard controls for the network menu and the order checkboxes.
const STEPS = { ArrowUp: -1, ArrowDown: 1 };

document.addEventListener('keydown', (event) => {
  const { key, target } = event;
  if (key === 'Escape' && target.closest('.menu[open]')) {
    target.closest('.menu').querySelector('summary').focus();
    target.closest('.menu').open = false;
  }
  if (!target.matches('[type=checkbox]')) return;
  if (key in STEPS) {
    event.preventDefault();
    const boxes = [...target.form.querySelectorAll('[type=checkbox]')];
    boxes[boxes.indexOf(target) + STEPS[key]]?.focus();
  } else if (key === 'Enter') {
    // The browser would press the first button, and so approve without being asked to.
    event.preventDefault();
    target.form.querySelector('button').focus();
  }
});
