// Making elements. A string among the children becomes a text node, never markup.

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function link(text, action) {
  return element("button", { onclick: action }, text);
}

function withCommas(items) {
  return items.flatMap((item, index) => (index > 0 ? [", ", item] : [item]));
}

function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
