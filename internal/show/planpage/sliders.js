"use strict";
// Shows the reading at the sliders' place. All wording and rounding were done beforehand.
for (const box of document.querySelectorAll(".sliders")) {
  const grid = JSON.parse(box.querySelector("script").textContent);
  const [beds, demand] = box.querySelectorAll("input");
  const label = (slider, text) => {
    slider.setAttribute("aria-valuetext", text);
    slider.labels[0].querySelector("b").textContent = text;
  };
  const show = () => {
    const row = grid.readings[demand.valueAsNumber];
    const reading = row[beds.valueAsNumber];
    label(beds, grid.beds[beds.valueAsNumber]);
    label(demand, grid.demands[demand.valueAsNumber]);
    const verdict = box.querySelector(".verdict");
    verdict.textContent = reading.verdict;
    verdict.className = "verdict " + reading.class;
    box.querySelectorAll(".reading dd").forEach((value, i) => { value.textContent = reading.values[i]; });
    box.querySelectorAll(".column").forEach((column, i) => {
      column.classList.toggle("chosen", i === beds.valueAsNumber);
      column.firstElementChild.className = "bar " + row[i].class;
      column.firstElementChild.style.height = 100 * row[i].height + "%";
    });
  };
  box.addEventListener("input", show);
  box.classList.add("live");
  show();
}
