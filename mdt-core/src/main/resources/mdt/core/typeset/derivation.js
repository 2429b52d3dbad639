"use strict";
// Only unfolded judgments are drawn, so a large derivation costs no more than a small one.
const tree = document.getElementById("tree");
const nodes = [...document.getElementById("nodes").children];
const JUDGMENTS_AT_ONCE = 30;
const LEVELS_AT_ONCE = 7;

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

function unfold() {
  const limit = tree.querySelectorAll("figure").length + JUDGMENTS_AT_ONCE;
  for (let level = 0; level < LEVELS_AT_ONCE && tree.querySelectorAll("figure").length < limit; level++) {
    tree.querySelectorAll('[aria-expanded="false"]').forEach(conclusion => conclusion.click());
  }
}

function show(number) {
  tree.replaceChildren();
  draw(tree, number);
  unfold();
}

document.getElementById("more").onclick = unfold;
document.getElementById("whole").onclick = () => show(0);
show(0);
