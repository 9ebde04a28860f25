// Plays a scene from animation.py.
"use strict";

const SPEEDS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 50];
const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);

class Viewer {
  constructor(figure) {
    this.find = (name) => figure.querySelector(name);
    const scene = (this.scene = JSON.parse(this.find("script").textContent));
    this.times = decode(scene.times, Float64Array);
    this.frames = scene.frames.map((text) => decode(text, Float32Array));
    this.parts = scene.parts.map((part) => ({ ...part, mesh: prepareMesh(part), shown: true }));
    this.paths = scene.paths.map((path) => ({ ...path, points: triples(decode(path.points, Float32Array)) }));
    this.arrows = scene.arrows.map((ends) => triples(decode(ends, Float32Array)));
    const cloud = decode(scene.cloud, Float32Array);
    this.cloud = Array.from({ length: cloud.length / 4 }, (_, i) => [...cloud.subarray(4 * i, 4 * i + 4)]);
    this.connectPainter();
    this.overlay = new Overlay(this.find(".overlay"));
    this.highlight = scene.highlight;
    this.time = scene.time ?? this.times[0];
    this.connectControls();
    this.connectPointer(this.find(".overlay"));
    this.listParts();
    new ResizeObserver(() => this.resize()).observe(this.find(".stage"));
    new IntersectionObserver((seen) => {
      this.visible = seen.at(-1).isIntersecting;
      this.revive();
    }).observe(figure);
    this.resize();
    this.play(scene.time === null && !matchMedia("(prefers-reduced-motion: reduce)").matches);
  }

  connectPainter() {
    const canvas = this.find(".solids");
    this.paint = webglPainter(canvas) ?? canvasPainter(canvas);
    this.lost = false;
    canvas.addEventListener("webglcontextlost", () => {
      this.lost = true;
      setTimeout(() => this.revive(), 200);
    });
  }

  // A browser keeps about 16 WebGL canvases, and a notebook may have more. Those in sight take theirs back.
  revive() {
    if (!this.lost || !this.visible) return;
    this.find(".solids").replaceWith(this.find(".solids").cloneNode());
    this.connectPainter();
    this.draw();
  }

  connectControls() {
    const slider = Object.assign(this.find(".time"), { min: this.times[0], max: this.times.at(-1) });
    slider.oninput = () => this.show(Number(slider.value));
    this.find(".play").onclick = () => this.play(!this.playing);
    this.find(".reset").onclick = () => this.resetView();
    this.find(".labels").onchange = this.find(".paths").onchange = () => this.draw();
    const usual = SPEEDS.findLast((speed) => speed <= this.scene.speed) ?? SPEEDS[0];
    for (const speed of SPEEDS) this.find(".speed").add(new Option(`${speed}×`, speed, false, speed === usual));
    for (const { label, time, highlight } of this.scene.moments) {
      const onclick = () => this.show(time, highlight);
      this.find(".moments").append(Object.assign(document.createElement("button"), { textContent: label, onclick }));
    }
    if (this.times.length < 2) for (const name of [".play", ".time", ".clock", ".speed"]) this.find(name).style.display = "none";
  }

  connectPointer(canvas) {
    canvas.oncontextmenu = (event) => event.preventDefault();
    canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
    canvas.onpointermove = ({ buttons, shiftKey, movementX: x, movementY: y }) => {
      if (!buttons) return;
      const [right, up] = this.cameraAxes();
      if (buttons === 1 && !shiftKey) {
        this.azimuth -= x / 150;
        this.elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.elevation + y / 150));
      } else this.centre = add(this.centre, times(subtract(times(up, y), times(right, x)), 1 / this.view.zoom));
      this.draw();
    };
    canvas.onwheel = (event) => {
      if (document.activeElement !== canvas && !event.ctrlKey) return;  // else the page could not be scrolled past it
      event.preventDefault();
      this.view.zoom *= Math.exp(-Math.sign(event.deltaY) * Math.min(0.2, Math.abs(event.deltaY) / 100));
      this.draw();
    };
    canvas.onkeydown = (event) => {
      if (event.key !== " ") return;
      event.preventDefault();
      this.play(!this.playing);
    };
  }

  listParts() {
    for (const name of new Set(this.parts.filter((part) => part.listed).map((part) => part.name))) {
      const named = this.parts.filter((part) => part.name === name);
      const button = Object.assign(document.createElement("button"), { title: "Hide or show" });
      button.append(document.createElement("i"), name);
      button.firstChild.style.background = named[0].colour;
      button.onclick = () => {
        for (const part of named) button.ariaPressed = part.shown = !part.shown;
        this.draw();
      };
      this.find(".legend").append(button);
    }
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.find(".stage");
    if (!width || (this.view?.width === width && this.view?.height === height)) return;
    for (const canvas of [this.find(".solids"), this.find(".overlay")]) {
      Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    }
    this.view = { width, height };
    this.resetView();
  }

  // Right, up and towards the eye, in the world.
  cameraAxes() {
    const { up, front } = this.scene.view;
    const level = add(times(front, Math.cos(this.azimuth)), times(cross(up, front), Math.sin(this.azimuth)));
    const eye = add(times(level, Math.cos(this.elevation)), times(up, Math.sin(this.elevation)));
    const right = cross(up, level);
    return [right, cross(eye, right), eye];
  }

  // Fits all that the solids sweep through.
  resetView() {
    ({ azimuth: this.azimuth, elevation: this.elevation } = this.scene.view);
    const axes = this.cameraAxes(), low = [Infinity, Infinity, Infinity], high = times(low, -1);
    const include = (point) => axes.forEach((axis, i) => {
      low[i] = Math.min(low[i], dot(axis, point));
      high[i] = Math.max(high[i], dot(axis, point));
    });
    const some = (list, count) => list.filter((_, index) => index % Math.ceil(list.length / count) === 0);
    for (const { link, mesh } of this.parts) {
      const vertices = some(mesh.vertices, 120);
      for (const frame of some([...this.times.keys()], 40)) {
        const pose = poseBetween(this.frames[link], frame, frame, 0);
        for (const vertex of vertices) include(place(pose, vertex));
      }
    }
    for (const path of this.paths) path.points.forEach(include);
    this.cloud.forEach(include);
    for (const { link, at } of this.scene.points) include(place(poseBetween(this.frames[link], 0, 0, 0), at));
    const extent = subtract(high, low).map((length) => length || 0.1);
    this.centre = turn({ axes }, times(add(low, high), 0.5));
    this.view.zoom = Math.min((this.view.width - 70) / extent[0], (this.view.height - 50) / extent[1]);
    this.view.depth = 8 * Math.hypot(...extent);
    this.draw();
  }

  show(time, highlight = this.highlight) {
    Object.assign(this, { time, highlight });
    this.play(false);
    this.draw();
  }

  play(playing) {
    this.playing = playing && this.times.length > 1;
    this.find(".play").textContent = this.playing ? "Pause" : "Play";
    cancelAnimationFrame(this.request);
    let before;
    const advance = (now) => {
      if (this.visible) {
        this.time += Math.min(now - (before ?? now), 200) / 1000 * this.find(".speed").value;
        if (this.time > this.times.at(-1)) this.time = this.times[0];
        this.draw();
      }
      before = now;
      this.request = requestAnimationFrame(advance);
    };
    if (this.playing) this.request = requestAnimationFrame(advance);
  }

  draw() {
    if (!this.view) return;  // not laid out yet, as in a notebook's hidden cell
    const first = Math.max(0, this.times.findLastIndex((time) => time <= this.time));
    const second = Math.min(first + 1, this.times.length - 1);
    const share = second > first ? Math.max(0, this.time - this.times[first]) / (this.times[second] - this.times[first]) : 0;
    const poses = this.frames.map((frames) => poseBetween(frames, first, second, share));
    const rows = this.cameraAxes();
    const camera = { axes: [0, 1, 2].map((i) => rows.map((row) => row[i])), origin: rows.map((row) => -dot(row, this.centre)) };
    const items = this.parts.filter((part) => part.shown).map(({ name, mesh, link, colour, opacity }) => {
      const rank = this.highlight.indexOf(name), faded = this.highlight.length && rank < 0;
      const shade = rank < 0 ? colour : ["#d23b3b", "#f08a5d"][rank % 2];
      return { mesh, pose: compose(camera, poses[link]), colour: channels(shade), opacity: faded ? 0.2 : opacity };
    });
    this.paint(items, this.view);
    this.overlay.begin(this.view, camera);
    this.annotate(this.scene.points.map(({ link, at }) => place(poses[link], at)), first);
    this.find(".time").value = this.time;
    const decimals = Math.max(0, Math.min(6, 3 - Math.floor(Math.log10(this.times.at(-1) || 1))));
    this.find(".clock").textContent = `${this.time.toFixed(decimals)} s`;
  }

  annotate(points, frame) {
    const { overlay, scene } = this;
    for (const path of this.find(".paths").checked ? this.paths : []) {
      if (path.point === null) overlay.line(path.points, path.colour, 1.3, { dash: [5, 4] });
      else {
        overlay.line(path.points, path.colour, 1.3, { opacity: 0.45 });
        overlay.line([...path.points.slice(Math.max(0, frame - 400), frame + 1), points[path.point]], path.colour, 2.2);
        overlay.dot(overlay.pixels(points[path.point]), 3.5, path.colour);
      }
    }
    overlay.cloud(this.cloud);
    for (const ends of this.arrows) overlay.arrow(ends[2 * frame], ends[2 * frame + 1]);
    for (const [from, to] of scene.springs) overlay.spring(points[from], points[to]);
    if (this.find(".labels").checked) scene.points.forEach(({ name }, index) => overlay.label(name, points[index]));
    overlay.axes();
    overlay.scaleBar(scene.unit);
  }
}

for (const figure of document.querySelectorAll(".viewer")) figure.viewer = new Viewer(figure);
