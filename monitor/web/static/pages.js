// The threshold control. The server has settled every threshold; this only chooses which to show.
"use strict";

const slider = document.querySelector("#threshold");
if (slider) {
  const panels = [...document.querySelectorAll("[data-threshold]")];
  const show = () => {
    const chosen = panels[slider.valueAsNumber];
    for (const panel of panels) panel.hidden = panel !== chosen;
    slider.setAttribute("aria-valuetext", chosen.dataset.threshold);
  };
  slider.closest("label").hidden = false;
  slider.addEventListener("input", show);
  show();
}
