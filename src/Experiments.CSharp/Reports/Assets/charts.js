"use strict";

/** The data of a chart or a film. One that is shown twice names where its first copy keeps them. */
function dataOf(element) {
  const source = element.dataset.source ? document.getElementById(element.dataset.source) : element.nextElementSibling;
  return JSON.parse(source.textContent);
}

/** plotly.js is megabytes of code, so it stays inert text until a chart is needed. */
function loadPlotly() {
  if (window.Plotly) return;
  const script = document.createElement("script");
  script.textContent = document.getElementById("plotly").textContent;
  document.head.append(script);
}

function drawChart(chart) {
  if (chart.layout) return;
  loadPlotly();
  const figure = dataOf(chart);
  // A finger on a chart should scroll the page, and not zoom the chart.
  if (matchMedia("(pointer: coarse)").matches) figure.layout.dragmode = false;
  chart.style.setProperty("--legend-entries", figure.data.filter((trace) => trace.name).length);
  figure.layout.shapes = cursorOf(chart);
  Plotly.newPlot(chart, figure.data, figure.layout, { responsive: true, displaylogo: false });
}

/** Draws at once, at the size that the chart's box has now. */
function fitChart(chart) {
  if (!chart.layout) return drawChart(chart);
  Plotly.relayout(chart, { autosize: true });
}

/** Where a slider stands, with its β and its words. */
function positionOf(slider) {
  const input = slider.querySelector("input");
  return JSON.parse(input.dataset.positions)[input.value];
}

/** The upright line at the β of the chart's slider, if it has one. */
function cursorOf(chart) {
  const slider = chart.closest(".slider");
  if (!slider) return [];
  const { beta } = positionOf(slider);
  return [{ type: "line", x0: beta, x1: beta, yref: "paper", y0: 0, y1: 1, line: { color: "#1b222d", width: 1 } }];
}

const charts = document.querySelectorAll(".chart");

// A chart in a closed section is nowhere, so it comes near the window only once the section opens.
const nearWindow = new IntersectionObserver(
  (entries) => {
    for (const entry of entries.filter((entry) => entry.isIntersecting)) {
      setTimeout(() => drawChart(entry.target));
    }
  },
  { rootMargin: "400px" },
);
charts.forEach((chart) => nearWindow.observe(chart));

for (const slider of document.querySelectorAll(".slider")) {
  slider.addEventListener("input", () => {
    const chart = slider.querySelector(".chart");
    slider.querySelector("output").textContent = positionOf(slider).words;
    drawChart(chart);
    Plotly.relayout(chart, { shapes: cursorOf(chart) });
  });
}
