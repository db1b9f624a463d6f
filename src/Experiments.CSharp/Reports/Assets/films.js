const FILM_PIXELS = 400;
const FRAME_MILLISECONDS = 100;
const ARROW = new Path2D("M9 0L-6 4.5L-6 -4.5Z");
const CROSS = new Path2D("M-8 -8L8 8M-8 8L8 -8");

function drawArrow(pen, heading) {
  pen.rotate(-heading);
  pen.fillStyle = `hsl(${(heading * 180) / Math.PI} 65% 40%)`;
  pen.fill(ARROW);
}

function drawDisc(pen, radius, hue) {
  pen.fillStyle = `hsl(${hue} 65% 45% / 60%)`;
  pen.beginPath();
  pen.arc(0, 0, radius, 0, 2 * Math.PI);
  pen.fill();
}

function drawFrame(canvas, panel, frame) {
  const pen = canvas.getContext("2d");
  const scale = canvas.width / panel.side;
  const drawAt = (x, y, draw) => {
    pen.save();
    pen.translate(x * scale, canvas.height - y * scale);
    draw();
    pen.restore();
  };
  pen.clearRect(0, 0, canvas.width, canvas.height);
  for (let i = 0; i < frame.length; i += 3) {
    const [x, y, heading] = frame.slice(i, i + 3);
    const hue = (360 * i) / frame.length;
    drawAt(x, y, () => (panel.agentRadius ? drawDisc(pen, panel.agentRadius * scale, hue) : drawArrow(pen, heading)));
  }
  const landmarks = panel.landmarks ?? [];
  pen.lineWidth = 3;
  for (let i = 0; i < landmarks.length; i += 2) {
    drawAt(landmarks[i], landmarks[i + 1], () => pen.stroke(CROSS));
  }
}

/** Adds a panel's canvas, and returns the function that draws it at a tick. */
function addPanel(film, panel) {
  const canvas = document.createElement("canvas");
  canvas.width = canvas.height = FILM_PIXELS;
  canvas.title = "Click to pause or play";
  film.appendChild(document.createElement("div")).append(canvas, panel.name);
  return (tick) => drawFrame(canvas, panel, panel.frames[tick % panel.frames.length]);
}

function startFilm(film) {
  const panels = dataOf(film).map((panel) => addPanel(film, panel));
  let playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  let inView = false;
  let tick = 0;
  const advance = () => {
    panels.forEach((draw) => draw(tick));
    tick++;
  };
  film.addEventListener("click", () => (playing = !playing));
  new IntersectionObserver((entries) => (inView = entries.at(-1).isIntersecting)).observe(film);
  advance();
  setInterval(() => playing && inView && advance(), FRAME_MILLISECONDS);
}

document.querySelectorAll(".animation").forEach(startFilm);
