"use strict";

// Choosing a result swaps the whole graph for the one drawn for that result.
const chooser = document.getElementById("chooser");
function choose(key) {
  chooser.value = key;
  for (const view of document.querySelectorAll(".view")) view.hidden = view.dataset.view !== key;
  document.getElementById("whole").hidden = key === "";
}
chooser.addEventListener("change", () => choose(chooser.value));
document.getElementById("whole").addEventListener("click", () => choose(""));

// Pointing at a result lights its arrows.
for (const type of ["pointerover", "focusin"]) {
  document.getElementById("graph").addEventListener(type, (event) => {
    const key = event.target.closest("a")?.dataset.choose;
    for (const arrow of document.querySelectorAll(".view:not([hidden]) [data-ends]")) {
      arrow.classList.toggle("lit", arrow.dataset.ends.split(" ").includes(key));
    }
  });
}

// A link's target is opened, with all that holds it.
function reveal(id) {
  const target = document.getElementById(id);
  for (let at = target; at; at = at.parentElement) if (at.tagName === "DETAILS") at.open = true;
  target?.scrollIntoView();
}
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (!link) return;
  const key = link.dataset.choose;
  if (key && (key !== chooser.value || !link.closest(".view"))) {
    event.preventDefault();
    choose(key);
    document.getElementById("graph").scrollIntoView();
    chooser.focus({ preventScroll: true });
  } else {
    reveal(link.getAttribute("href").slice(1));
  }
});
addEventListener("hashchange", () => reveal(location.hash.slice(1)));
reveal(location.hash.slice(1));

for (const button of document.querySelectorAll("button[data-open]")) {
  button.addEventListener("click", () => {
    const entries = [...document.querySelectorAll(button.dataset.open)];
    const open = entries.some((entry) => !entry.open);
    for (const entry of entries) entry.open = open;
    button.textContent = open ? "Close all" : "Open all";
  });
}
for (const control of document.querySelectorAll(".scripted")) control.hidden = false;
choose("");
