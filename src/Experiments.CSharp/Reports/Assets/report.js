/** A link to a claim or an experiment opens it. */
function openSection(hash) {
  const target = document.getElementById(hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
}

openSection(location.hash);
addEventListener("hashchange", () => openSection(location.hash));
// A second click on the same link changes no hash.
addEventListener("click", (event) => openSection(event.target.closest("a")?.hash ?? ""));

// Paper cannot be clicked, so everything is opened and drawn for it, and afterwards put back.
let openedForPrint = [];

addEventListener("beforeprint", () => {
  openedForPrint = [...document.querySelectorAll("details:not([open])")];
  openedForPrint.forEach((section) => (section.open = true));
  document.body.classList.add("printing");
  charts.forEach(fitChart);
});

addEventListener("afterprint", () => {
  document.body.classList.remove("printing");
  charts.forEach(fitChart);
  openedForPrint.forEach((section) => (section.open = false));
});
