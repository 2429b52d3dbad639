"use strict";
const one = selector => document.querySelector(selector);
const all = selector => document.querySelectorAll(selector);
const picture = one("#picture");
const svg = one("svg");
const { width, height } = svg.viewBox.baseVal;
const LEAST_READABLE_SCALE = 0.75;
let scale = 1;

function choose(link) {
  all("[aria-current]").forEach(element => element.removeAttribute("aria-current"));
  all(".near").forEach(edge => edge.classList.remove("near"));
  all(`[data-from='${link}'], [data-to='${link}']`).forEach(edge => edge.classList.add("near"));
  const drawn = svg.querySelector(`[href='${link}']`);
  for (const element of [one(link), drawn]) element.setAttribute("aria-current", "true");
  return drawn.querySelector("rect");
}

/** Keeps the middle of the view where it is. */
function zoom(wanted) {
  const ratio = wanted / scale;
  const left = (picture.scrollLeft + picture.clientWidth / 2) * ratio - picture.clientWidth / 2;
  const top = (picture.scrollTop + picture.clientHeight / 2) * ratio - picture.clientHeight / 2;
  scale = wanted;
  svg.setAttribute("width", Math.floor(width * scale));
  svg.setAttribute("height", Math.floor(height * scale));
  picture.scrollTo(left, top);
}

const fitting = () => Math.min(1, (picture.offsetWidth - 2) / width, (picture.offsetHeight - 2) / height);

document.onclick = event => {
  const link = event.target.closest("a");
  if (link) {
    event.preventDefault();
    const box = choose(link.getAttribute("href"));
    if (!link.contains(box)) box.scrollIntoView({ block: "center", inline: "center" });
  }
};
one("#in").onclick = () => zoom(Math.min(3, scale * 1.4));
one("#out").onclick = () => zoom(Math.max(fitting() / 2, scale / 1.4));
one("#fit").onclick = () => zoom(fitting());
one("#zoom").hidden = false;
zoom(Math.max(LEAST_READABLE_SCALE, Math.min(1, (picture.offsetWidth - 20) / width)));
choose("#term0").scrollIntoView({ block: "nearest", inline: "center" });
