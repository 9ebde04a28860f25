// What is drawn over the solids: paths, springs, labels, the axes and a scale bar.
"use strict";

const INK = "#1d2530";
const VIRIDIS = ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"];

class Overlay {
  constructor(canvas) {
    this.context = canvas.getContext("2d");
  }

  begin(view, camera) {
    Object.assign(this, { view, camera, taken: [] });
    clearCanvas(this.context, view);
    this.context.font = "600 12px system-ui, sans-serif";
  }

  pixels(point) {
    return toPixels(this.view, place(this.camera, point));
  }

  stroke(pixels, colour, width, { opacity = 1, dash = [] } = {}) {
    const context = Object.assign(this.context, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity });
    context.setLineDash(dash);
    context.beginPath();
    for (const [x, y] of pixels) context.lineTo(x, y);
    context.stroke();
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  line(points, ...style) {
    this.stroke(points.map((point) => this.pixels(point)), ...style);
  }

  cloud(dots) {
    const seen = dots.map((dot) => [...place(this.camera, dot), dot[3]]).sort((a, b) => a[2] - b[2]);
    for (const dot of seen) {
      const [x, y] = toPixels(this.view, dot);
      this.context.fillStyle = dot[3] < 0 ? "#d23b3b" : VIRIDIS[Math.round(dot[3] * (VIRIDIS.length - 1))];
      this.context.fillRect(x - 1, y - 1, 2, 2);
    }
  }

  spring(from, to) {
    const [a, b] = [this.pixels(from), this.pixels(to)];
    const along = subtract(b, a), across = times(unit([-along[1], along[0]]), 7);
    const at = (share) => add(a, times(along, share));
    const coils = Array.from({ length: 14 }, (_, i) => add(at(0.15 + 0.05 * (i + 0.5)), times(across, i % 2 ? 1 : -1)));
    this.stroke([a, at(0.15), ...coils, at(0.85), b], "#4a5461", 1.8);
  }

  arrow(from, to) {
    const [tail, head] = [this.pixels(from), this.pixels(to)], along = subtract(head, tail);
    if (Math.hypot(along[0], along[1]) < 1) return;
    const [x, y] = times(unit([along[0], along[1]]), 8);
    const barb = (side) => [head[0] - x + (side * y) / 2, head[1] - y - (side * x) / 2];
    this.stroke([tail, head, barb(1), barb(-1), head], "#d23b3b", 2.2);
  }

  text(words, x, y, colour = INK) {
    const context = Object.assign(this.context, { strokeStyle: "rgba(255,255,255,0.9)", lineWidth: 3, fillStyle: colour });
    context.strokeText(words, x, y);
    context.fillText(words, x, y);
  }

  dot([x, y], radius, colour) {
    const context = Object.assign(this.context, { strokeStyle: "#fff", lineWidth: 2, fillStyle: colour });
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.stroke();
    context.fill();
  }

  // A label takes the first free corner round its point, or is left out.
  label(name, point) {
    const [x, y] = this.pixels(point), width = this.context.measureText(name).width;
    this.dot([x, y], 2, INK);
    const free = ([left, base]) => this.taken.every(([l, b, w]) => left > l + w || l > left + width || Math.abs(base - b) > 13);
    const corner = [[x + 8, y - 8], [x + 8, y + 17], [x - 8 - width, y - 8], [x - 8 - width, y + 17]].find(free);
    if (!corner) return;
    this.taken.push([...corner, width]);
    this.text(name, ...corner);
  }

  axes() {
    const origin = [38, this.view.height - 36];
    this.camera.axes.forEach(([x, y], index) => {
      if (Math.hypot(x, y) < 0.15) return;
      const colour = ["#c2504a", "#3a9e78", "#2f6fb5"][index];
      this.stroke([origin, add(origin, [22 * x, -22 * y])], colour, 1.5);
      this.text("xyz"[index], origin[0] + 30 * x - 3, origin[1] - 30 * y + 4, colour);
    });
  }

  scaleBar({ name, metres }) {
    const most = 130 / this.view.zoom / metres, power = 10 ** Math.floor(Math.log10(most));
    const length = power * [5, 2, 1].find((step) => step * power <= most * 1.000001);
    const right = this.view.width - 22, left = right - length * metres * this.view.zoom, y = this.view.height - 18;
    this.stroke([[left, y - 4], [left, y], [right, y], [right, y - 4]], "#5d6877", 1.2);
    const words = `${Number(length.toPrecision(1))} ${name}`;
    this.text(words, (left + right - this.context.measureText(words).width) / 2, y - 6, "#5d6877");
  }
}
