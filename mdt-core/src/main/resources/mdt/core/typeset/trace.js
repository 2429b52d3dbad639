"use strict";
const element = id => document.getElementById(id);
const steps = [...element("steps").children];
let current = 0;

function show(wanted) {
  steps[current].removeAttribute("aria-current");
  current = Math.max(0, Math.min(steps.length - 1, wanted));
  steps[current].setAttribute("aria-current", "step");
  steps[current].scrollIntoView({ block: "nearest" });
  element("current").replaceChildren(...steps[current].cloneNode(true).childNodes);
  element("slider").value = current + 1;
  element("place").textContent = `step ${current + 1} of ${steps.length}`;
  element("back").disabled = current === 0;
  element("next").disabled = current === steps.length - 1;
}

if (steps.length) {
  element("viewer").hidden = false;
  element("slider").max = steps.length;
  element("slider").oninput = event => show(event.target.value - 1);
  element("back").onclick = () => show(current - 1);
  element("next").onclick = () => show(current + 1);
  element("steps").onclick = event => {
    const step = event.target.closest("li");
    if (step) show(steps.indexOf(step));
  };
  document.onkeydown = event => {
    const wanted = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: steps.length }[event.key];
    if (wanted !== undefined && !event.altKey && !event.metaKey) {
      event.preventDefault();
      show(wanted);
    }
  };
  show(0);
}
