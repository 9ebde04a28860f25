// Vectors, poses and meshes. A pose is { axes: the frame's three unit vectors, origin }.
"use strict";

const add = (a, b) => a.map((value, i) => value + b[i]);
const subtract = (a, b) => a.map((value, i) => value - b[i]);
const times = (a, factor) => a.map((value) => value * factor);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const unit = (a) => times(a, 1 / (Math.hypot(...a) || 1));
const AXES = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

const turn = ({ axes: [x, y, z] }, v) => [0, 1, 2].map((i) => x[i] * v[0] + y[i] * v[1] + z[i] * v[2]);
const place = (pose, point) => add(turn(pose, point), pose.origin);
const compose = (outer, inner) => ({ axes: inner.axes.map((axis) => turn(outer, axis)), origin: place(outer, inner.origin) });

function decode(text, Type) {
  return new Type(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
}

function triples(flat) {
  return Array.from({ length: flat.length / 3 }, (_, i) => [flat[3 * i], flat[3 * i + 1], flat[3 * i + 2]]);
}

// Blends two dual quaternions (xyzw, xyzw), so that a link swings about its pin between samples.
function poseBetween(frames, first, second, share) {
  const blend = Array.from({ length: 8 }, (_, i) => frames[8 * first + i] * (1 - share) + frames[8 * second + i] * share);
  const [x, y, z, w, dx, dy, dz, dw] = times(blend, 1 / Math.hypot(...blend.slice(0, 4)));
  const real = [x, y, z], dual = [dx, dy, dz];
  const rotate = (v) => add(v, times(cross(real, add(cross(real, v), times(v, w))), 2));
  return { axes: AXES.map(rotate), origin: times(add(subtract(times(dual, w), times(real, dw)), cross(real, dual)), 2) };
}

// A line as two triangles, which the shader widens to either side. Software renderers drop real lines.
function ribbon(from, to) {
  const on = unit(subtract(to, from)), back = times(on, -1);
  return [from, on, from, back, to, on, to, on, from, back, to, back].flat();
}

// Triangles with normals that are smooth except at creases, and the creases as ribbons.
function prepareMesh(part) {
  const CREASE = Math.cos(0.62);
  const vertices = triples(decode(part.vertices, Float32Array));
  const faces = triples(decode(part.faces, Uint16Array));
  const normals = faces.map(([a, b, c]) => unit(cross(subtract(vertices[b], vertices[a]), subtract(vertices[c], vertices[a]))));
  const around = vertices.map(() => []);
  faces.forEach((face, index) => face.forEach((vertex, corner) => {
    const [u, v] = [1, 2].map((step) => unit(subtract(vertices[face[(corner + step) % 3]], vertices[vertex])));
    around[vertex].push({ index, angle: Math.acos(Math.max(-1, Math.min(1, dot(u, v)))) });
  }));
  const hasArea = (index) => normals[index].some(Boolean);
  const corners = [], edges = [];
  faces.forEach((face, index) => face.forEach((vertex, corner) => {
    const next = face[(corner + 1) % 3];
    let normal = [0, 0, 0];
    for (const other of around[vertex]) {
      const alike = dot(normals[index], normals[other.index]);
      if (alike > CREASE) normal = add(normal, times(normals[other.index], other.angle));
      else if (vertex < next && faces[other.index].includes(next) && hasArea(index) && hasArea(other.index)) {
        edges.push(...ribbon(vertices[vertex], vertices[next]));
      }
    }
    corners.push(...vertices[vertex], ...unit(normal));
  }));
  return { vertices, faces, normals, corners: new Float32Array(corners), edges: new Float32Array(edges) };
}
