
// The dot plot. Positions count from 0 along all records laid end to end, and a
// view is a square of them: {x, y, size}.

const MARGIN = { left: 58, bottom: 44, top: 22, right: 22 };
const SMALLEST_VIEW = 50;
// Matches are drawn longest first until this share of the plot is covered, so
// shorter ones appear as the view narrows.
const MOST_INK = 0.05;
const CELL = 2;
const REACH = 6; // pixels from the pointer to a match that it means

const byId = (id) => document.getElementById(id);
const commas = (n) => n.toLocaleString("en-US");
const clamp = (n, low, high) => Math.min(Math.max(n, low), high);

class Genome {
  constructor({ names, lengths, protein }) {
    this.names = names;
    this.units = protein ? ["aa", "thousand aa", "million aa"] : ["bp", "kb", "Mb"];
    this.starts = [0];
    lengths.forEach((length, i) => this.starts.push(this.starts[i] + length));
    this.length = this.starts.at(-1);
  }

  recordAt(position) {
    let low = 0;
    for (let high = this.names.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= position) low = middle;
      else high = middle;
    }
    return low;
  }

  // Names a position, or a stretch, counting from 1.
  describe(start, length = 1) {
    const [first, last] = [this.recordAt(start), this.recordAt(start + length - 1)];
    const from = `${this.names[first]}:${commas(start - this.starts[first] + 1)}`;
    const to = commas(start + length - this.starts[last]);
    if (length === 1) return from;
    return first === last ? `${from}-${to}` : `${from} to ${this.names[last]}:${to}`;
  }

  // Within one record, ticks are in its own coordinates.
  scale(start, size, steps) {
    const record = this.recordAt(start);
    const alone = record === this.recordAt(start + size - 1);
    const origin = alone ? this.starts[record] : 0;
    const decade = 10 ** Math.floor(Math.log10(Math.max(size / steps, 1)));
    const step = [1, 2, 5, 10].map((digit) => digit * decade).find((n) => n >= size / steps);
    const end = start + size - origin;
    const power = end >= 1e6 && step >= 1e4 ? 2 : end >= 1e3 && step >= 100 ? 1 : 0;
    const ticks = [];
    for (let at = Math.ceil((start - origin) / step) * step; at <= end; at += step) {
      ticks.push({ at: at + origin, label: commas(at / 1000 ** power) });
    }
    return { ticks, title: `${alone ? this.names[record] : "Records end to end"} (${this.units[power]})` };
  }
}

class DotPlot {
  constructor(canvas, data) {
    this.canvas = canvas;
    this.pen = canvas.getContext("2d");
    this.genome = new Genome(data);
    this.pairs = data.pairs;
    this.view = { x: 0, y: 0, size: this.genome.length };
    this.shown = [];
    const style = getComputedStyle(canvas);
    this.colour = (name) => style.getPropertyValue(`--${name}`);
    this.font = `12px ${style.fontFamily}`;
  }

  get side() { return this.canvas.clientWidth - MARGIN.left - MARGIN.right; }
  pixelX(x) { return MARGIN.left + (x - this.view.x) * this.pixelsPerPosition; }
  pixelY(y) { return this.foot - (y - this.view.y) * this.pixelsPerPosition; }

  positionAt({ x, y }) {
    const along = (pixels) => clamp(Math.floor(pixels / this.pixelsPerPosition), 0, this.view.size - 1);
    return { x: this.view.x + along(x - MARGIN.left), y: this.view.y + along(this.foot - y) };
  }

  holds({ x, y }) { return x >= MARGIN.left && x <= MARGIN.left + this.side && y >= MARGIN.top && y <= this.foot; }

  centreOn(x, y, wanted) {
    const { length } = this.genome;
    const size = clamp(Math.round(wanted), Math.min(SMALLEST_VIEW, length), length);
    const start = (middle) => clamp(Math.round(middle - size / 2), 0, length - size);
    this.view = { x: start(x), y: start(y), size };
    this.draw();
  }

  move(right, up, factor) {
    const { x, y, size } = this.view;
    this.centreOn(x + size * (0.5 + right), y + size * (0.5 + up), size * factor);
  }

  // Keeps the position under a pixel where it is.
  zoomAt(pixel, factor) {
    const at = this.positionAt(pixel);
    const { x, y, size } = this.view;
    this.centreOn(at.x + (x + size / 2 - at.x) * factor, at.y + (y + size / 2 - at.y) * factor, size * factor);
  }

  draw() {
    const { canvas, pen, side } = this;
    if (side <= 0) return;
    canvas.width = canvas.height = Math.round(canvas.clientWidth * devicePixelRatio);
    pen.scale(canvas.width / canvas.clientWidth, canvas.width / canvas.clientWidth);
    pen.font = this.font;
    this.pixelsPerPosition = side / this.view.size;
    this.foot = MARGIN.top + side;

    const hidden = this.choose();
    pen.save();
    pen.rect(MARGIN.left, MARGIN.top, side, side);
    pen.clip();
    this.drawBorders();
    this.drawMatches();
    pen.restore();
    this.drawAxes();
    this.describeView(hidden);
  }

  // Fills this.shown, and returns whether shorter matches were left out.
  choose() {
    const { pairs, view } = this;
    const cells = Math.ceil(this.side / CELL) + 1;
    const covered = new Set();
    const cell = (from) => Math.floor((Math.max(from, 0) * this.pixelsPerPosition) / CELL);
    this.shown = [];
    for (let i = 0; i < pairs.length; i += 3) {
      const length = Math.abs(pairs[i + 2]);
      const inverted = pairs[i + 2] < 0;
      for (let mirror = 0; mirror < (pairs[i] === pairs[i + 1] ? 1 : 2); mirror++) {
        const [x, y] = [pairs[i + mirror], pairs[i + 1 - mirror]];
        // The steps along the match at which it enters and leaves the view.
        const low = inverted ? y + length - view.y - view.size : view.y - y;
        const from = Math.max(0, view.x - x, low);
        const to = Math.min(length, view.x + view.size - x, low + view.size);
        if (from >= to) continue;
        if (covered.size > MOST_INK * cells * cells && length < this.shown.at(-1).length) return true;
        covered.add(cell(x - view.x) * cells + cell(y - view.y));
        this.shown.push({ x, y, length, inverted, from, to });
      }
    }
    return false;
  }

  pixelOf(match, step) {
    return { x: this.pixelX(match.x + step), y: this.pixelY(match.y + (match.inverted ? match.length - step : step)) };
  }

  line(x0, y0, x1, y1) {
    this.pen.beginPath();
    this.pen.moveTo(x0, y0);
    this.pen.lineTo(x1, y1);
    this.pen.stroke();
  }

  drawMatches() {
    const { pen, view } = this;
    const [from, to] = [Math.max(view.x, view.y), Math.min(view.x, view.y) + view.size];
    pen.strokeStyle = this.colour("diagonal");
    if (from < to) this.line(this.pixelX(from), this.pixelY(from), this.pixelX(to), this.pixelY(to));

    const colours = [this.colour("direct"), this.colour("inverted")];
    const width = this.shown.length < 300 ? 3 : this.shown.length < 3000 ? 2 : 1.5;
    pen.lineWidth = width;
    pen.lineCap = "round";
    let inverted;
    for (let i = this.shown.length - 1; i >= 0; i--) {
      const match = this.shown[i];
      if (match.inverted !== inverted) pen.strokeStyle = pen.fillStyle = colours[Number((inverted = match.inverted))];
      const [a, b] = [this.pixelOf(match, match.from), this.pixelOf(match, match.to)];
      if (b.x - a.x < 1) pen.fillRect(a.x - width / 2, a.y - width / 2, width, width);
      else this.line(a.x, a.y, b.x, b.y);
    }
  }

  // The records in view that are wide enough for borders, cut to the view.
  wideRecords(start) {
    const { genome } = this;
    const end = start + this.view.size;
    const records = [];
    for (let i = genome.recordAt(start); i < genome.names.length && genome.starts[i] < end; i++) {
      const [from, to] = [Math.max(genome.starts[i], start), Math.min(genome.starts[i + 1], end)];
      const pixels = (to - from) * this.pixelsPerPosition;
      if (pixels >= 5) records.push({ name: genome.names[i], from, to, pixels });
    }
    return records;
  }

  drawBorders() {
    this.pen.strokeStyle = this.colour("line");
    const borders = (start) => new Set(this.wideRecords(start).flatMap(({ from, to }) => [from, to]));
    for (const x of borders(this.view.x)) this.line(this.pixelX(x), MARGIN.top, this.pixelX(x), this.foot);
    for (const y of borders(this.view.y)) this.line(MARGIN.left, this.pixelY(y), MARGIN.left + this.side, this.pixelY(y));
  }

  drawAxes() {
    const { pen, side } = this;
    pen.strokeStyle = pen.fillStyle = this.colour("soft");
    pen.strokeRect(MARGIN.left, MARGIN.top, side, side);
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    this.drawAxis(this.view.x, MARGIN.left, this.foot, 1, (x) => this.pixelX(x));
    // Turned a quarter to the left, the vertical axis runs like the other.
    pen.rotate(-Math.PI / 2);
    this.drawAxis(this.view.y, -this.foot, MARGIN.left, -1, (y) => -this.pixelY(y));
  }

  // Ticks and title go outward from edge, and names on the far side of the plot.
  drawAxis(start, first, edge, outward, pixel) {
    const { pen, side } = this;
    const { ticks, title } = this.genome.scale(start, this.view.size, Math.max(side / 85, 2));
    for (const { at, label } of ticks) {
      const half = pen.measureText(label).width / 2;
      this.line(pixel(at), edge, pixel(at), edge + 4 * outward);
      if (pixel(at) + half < first + side + MARGIN.right) pen.fillText(label, pixel(at), edge + 14 * outward);
    }
    pen.fillText(title, first + side / 2, edge + 33 * outward, side);
    for (const { name, from, to, pixels } of this.wideRecords(start)) {
      if (to - from < this.view.size && pen.measureText(name).width < pixels - 2) {
        pen.fillText(name, pixel((from + to) / 2), edge - (side + 11) * outward);
      }
    }
  }

  describeView(hidden) {
    const { genome, view, shown } = this;
    const whole = view.size === genome.length;
    const lines = whole ? [] : [`Across: ${genome.describe(view.x, view.size)}`, `Up: ${genome.describe(view.y, view.size)}`];
    if (hidden) lines.push(`Showing pairs of ${commas(shown.at(-1).length)} ${genome.units[0]} or more. Zoom in for shorter ones.`);
    byId("view").textContent = lines.join("\n");
    byId("zoom-in").disabled = view.size <= SMALLEST_VIEW;
    byId("zoom-out").disabled = byId("zoom-reset").disabled = whole;
  }

  describePixel(pixel) {
    const { genome } = this;
    let nearest = null;
    let least = REACH;
    for (const match of this.shown) {
      const [a, b] = [this.pixelOf(match, match.from), this.pixelOf(match, match.to)];
      const slope = match.inverted ? 1 : -1;
      const along = clamp((pixel.x - a.x + slope * (pixel.y - a.y)) / 2, 0, b.x - a.x);
      const distance = Math.hypot(a.x + along - pixel.x, a.y + slope * along - pixel.y);
      // Longer matches come first and lie on top, so a later one must be clearly nearer.
      if (distance < least) [nearest, least] = [match, distance - 1];
    }
    const { x, y, length = 1 } = nearest ?? this.positionAt(pixel);
    const places = `Across: ${genome.describe(x, length)}\nUp: ${genome.describe(y, length)}`;
    return nearest ? `${commas(length)} ${genome.units[0]}, ${nearest.inverted ? "inverted" : "direct"}\n${places}` : places;
  }
}

function followPointer(plot) {
  const { canvas } = plot;
  const [box, tip] = [byId("box"), byId("tip")];
  const pixelOf = (event) => ({ x: event.offsetX, y: event.offsetY });
  const place = (element, sides) => Object.entries(sides).forEach(([side, n]) => (element.style[side] = `${n}px`));
  let anchor = null;

  const showTip = (at) => {
    tip.hidden = !plot.holds(at);
    if (tip.hidden) return;
    tip.textContent = plot.describePixel(at);
    const above = at.y - tip.offsetHeight - 14;
    place(tip, { left: clamp(at.x + 14, 0, canvas.clientWidth - tip.offsetWidth), top: above < 0 ? at.y + 18 : above });
  };
  const release = () => {
    anchor = null;
    box.hidden = tip.hidden = true;
  };

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !plot.holds(pixelOf(event))) return;
    anchor = pixelOf(event);
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    const at = pixelOf(event);
    if (!anchor) return showTip(at);
    [box.hidden, tip.hidden] = [false, true];
    const [width, height] = [Math.abs(at.x - anchor.x), Math.abs(at.y - anchor.y)];
    place(box, { left: Math.min(at.x, anchor.x), top: Math.min(at.y, anchor.y), width, height });
  });
  canvas.addEventListener("pointerup", (event) => {
    const [from, at] = [anchor, pixelOf(event)];
    release();
    if (!from || Math.hypot(at.x - from.x, at.y - from.y) < REACH) return showTip(at);
    const [a, b] = [plot.positionAt(from), plot.positionAt(at)];
    plot.centreOn((a.x + b.x) / 2, (a.y + b.y) / 2, Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y)));
  });
  canvas.addEventListener("pointercancel", release);
  canvas.addEventListener("mouseleave", () => (tip.hidden = true));
  canvas.addEventListener("dblclick", (event) => {
    release();
    plot.zoomAt(pixelOf(event), event.shiftKey ? 3 : 1 / 3);
  });
  // A plain wheel scrolls the page. Browsers report a pinch as a wheel with Ctrl.
  canvas.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    release();
    plot.zoomAt(pixelOf(event), Math.exp(clamp(event.deltaY / 100, -0.5, 0.5)));
  }, { passive: false });
}

function followKeys(plot) {
  const moves = {
    "+": [0, 0, 0.5], "=": [0, 0, 0.5], "-": [0, 0, 2], 0: [0, 0, Infinity],
    ArrowLeft: [-0.25, 0, 1], ArrowRight: [0.25, 0, 1], ArrowDown: [0, -0.25, 1], ArrowUp: [0, 0.25, 1],
  };
  plot.canvas.addEventListener("keydown", (event) => {
    if (!moves[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    plot.move(...moves[event.key]);
  });
  for (const [id, key] of [["zoom-in", "+"], ["zoom-out", "-"], ["zoom-reset", "0"]]) {
    byId(id).addEventListener("click", () => plot.move(...moves[key]));
  }
}

if (byId("plot-data")) {
  const plot = new DotPlot(document.querySelector("canvas"), JSON.parse(byId("plot-data").textContent));
  followPointer(plot);
  followKeys(plot);
  plot.draw();
  new ResizeObserver(() => plot.draw()).observe(plot.canvas);
}
