// A table full of buttons is one stop of the Tab key, and the arrow keys move among the buttons.

const BUTTONS = "button[tabindex='-1']";

const middle = (element) => element.getBoundingClientRect().left + element.offsetWidth / 2;

/** In the first row, upwards or downwards, that has any button, the nearest one. */
function across(from, direction) {
  for (let row = from.closest("tr")[direction]; row; row = row[direction]) {
    const distance = (button) => Math.abs(middle(button) - middle(from));
    const [nearest] = [...row.querySelectorAll(BUTTONS)].sort((a, b) => distance(a) - distance(b));
    if (nearest) return nearest;
  }
  return from;
}

function press(event) {
  const buttons = [...event.currentTarget.querySelectorAll(BUTTONS)];
  const at = buttons.indexOf(event.target);
  const move = {
    ArrowLeft: () => buttons[at - 1],
    ArrowRight: () => buttons[at + 1],
    ArrowUp: () => across(event.target, "previousElementSibling"),
    ArrowDown: () => across(event.target, "nextElementSibling"),
  }[event.key];
  if (!move || !buttons.length || event.altKey) return;
  event.preventDefault();
  (at < 0 ? buttons[0] : move())?.focus();
}

export function roving(box) {
  box.tabIndex = 0;
  box.addEventListener("keydown", press);
  return box;
}
