"use strict";
const dataOf = (element) => JSON.parse(element.nextElementSibling.textContent);

// One chart per turn of the event loop, nearest to the viewport first, so the page can be read while it draws.
const waiting = new Set(document.querySelectorAll(".chart"));
function drawNext() {
  if (waiting.size === 0) return;
  const distance = (element) => Math.abs(element.getBoundingClientRect().top);
  const element = [...waiting].reduce((a, b) => (distance(b) < distance(a) ? b : a));
  waiting.delete(element);
  const figure = dataOf(element);
  Plotly.newPlot(element, figure.data, figure.layout, { responsive: true, displaylogo: false });
  setTimeout(drawNext);
}
drawNext();

function drawFrame(canvas, panel, frame) {
  const pen = canvas.getContext("2d");
  const scale = canvas.width / panel.side;
  pen.clearRect(0, 0, canvas.width, canvas.height);
  for (let i = 0; i < frame.length; i += 3) {
    pen.save();
    pen.translate(frame[i] * scale, canvas.height - frame[i + 1] * scale);
    pen.rotate(-frame[i + 2]);
    pen.fillStyle = `hsl(${(frame[i + 2] * 180) / Math.PI} 65% 40%)`;
    pen.fill(new Path2D("M9 0L-6 4.5L-6 -4.5Z"));
    pen.restore();
  }
}

for (const element of document.querySelectorAll(".animation")) {
  let playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  let tick = 0;
  const draws = dataOf(element).map((panel) => {
    const box = element.appendChild(document.createElement("div"));
    const canvas = Object.assign(document.createElement("canvas"), { width: 400, height: 400, title: "Click to pause or play" });
    box.append(canvas, panel.name);
    return () => drawFrame(canvas, panel, panel.frames[tick % panel.frames.length]);
  });
  const show = () => draws.forEach((draw) => draw());
  element.addEventListener("click", () => (playing = !playing));
  show();
  setInterval(() => {
    if (playing) {
      tick++;
      show();
    }
  }, 100);
}
