"use strict";
// Only unfolded judgments are drawn, so a large derivation costs no more than a small one.
const list = document.getElementById("nodes");
const tree = document.getElementById("tree");
const nodes = [...list.children];
const JUDGMENTS_AT_ONCE = 40;
list.hidden = true;

function add(parent, tag, className, text) {
  const child = parent.appendChild(document.createElement(tag));
  child.className = className;
  child.textContent = text;
  return child;
}

function draw(parent, number) {
  const node = nodes[number];
  if (!node) {
    add(parent, "span", "note", "cut off");
    return;
  }
  const figure = add(parent, "figure", "", "");
  const column = add(figure, "div", "", "");
  const above = add(column, "div", "premises", "");
  const conclusion = add(column, "button", "conclusion", node.textContent);
  add(add(figure, "figcaption", "", ""), "button", "", node.dataset.rule).onclick = () => show(number);
  conclusion.disabled = !node.dataset.premises;
  if (!conclusion.disabled) {
    conclusion.setAttribute("aria-expanded", false);
    conclusion.onclick = () => {
      const unfolding = !above.firstChild;
      above.replaceChildren();
      conclusion.setAttribute("aria-expanded", unfolding);
      if (unfolding) node.dataset.premises.split(" ").forEach(premise => draw(above, Number(premise)));
    };
  }
}

// Unfolds a level at a time, for as long as the test allows.
function unfold(goOn) {
  const limit = tree.querySelectorAll("figure").length + JUDGMENTS_AT_ONCE;
  let folded;
  while ((folded = tree.querySelectorAll('[aria-expanded="false"]')).length) {
    folded.forEach(conclusion => conclusion.click());
    if (!goOn(folded) || tree.querySelectorAll("figure").length > limit) return;
  }
}

function show(number) {
  tree.replaceChildren();
  draw(tree, number);
  let first = true;
  unfold(level => {
    const fits = tree.scrollWidth <= tree.clientWidth;
    if (!fits && !first) level.forEach(conclusion => conclusion.click());
    first = false;
    return fits;
  });
  tree.scrollLeft = (tree.scrollWidth - tree.clientWidth) / 2;
}

document.getElementById("more").onclick = () => unfold(() => true);
document.getElementById("whole").onclick = () => show(0);
show(0);
