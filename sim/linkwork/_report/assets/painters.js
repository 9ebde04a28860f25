// Two ways to draw the solids. Each is a function of (items, view); an item is { mesh, pose, colour, opacity }
// with its pose in the camera's frame, where x is right, y up and z towards the eye.
"use strict";

const LIGHT = unit([-0.35, 0.55, 0.76]);

const VERTEX_SHADER = `
  attribute vec3 position, normal;
  uniform mat3 axes;
  uniform vec3 origin, scale;
  uniform float crease;  // half a line's width, or 0 for faces
  varying vec3 facing;
  void main() {
    facing = axes * normal;
    gl_Position = vec4((axes * position + origin) * scale, 1.0);
    if (crease > 0.0) {  // then "normal" runs along the crease, which lies on its faces and must win
      vec2 aside = vec2(-facing.y, facing.x) / max(length(facing.xy), 1e-3);
      gl_Position.xyz += vec3(aside, 4.0) * crease * scale;
      facing = vec3(0.0);
    }
  }`;

const FRAGMENT_SHADER = `
  precision mediump float;
  uniform vec4 colour;
  varying vec3 facing;
  void main() {
    vec3 shade = colour.rgb * 0.55;  // creases have no normal
    if (length(facing) > 0.01) {
      vec3 normal = normalize(facing), light = vec3(${LIGHT});
      float gleam = pow(max(dot(normal, normalize(light + vec3(0, 0, 1))), 0.0), 40.0);
      shade = colour.rgb * (0.52 + 0.46 * max(dot(normal, light), 0.0) + 0.14 * abs(normal.z)) + 0.16 * gleam;
    }
    gl_FragColor = vec4(min(shade, 1.0) * colour.a, colour.a);
  }`;

function webglPainter(canvas) {
  const gl = canvas.getContext("webgl", { antialias: true, preserveDrawingBuffer: true });
  if (!gl) return null;
  const program = gl.createProgram();
  for (const [type, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  for (const feature of [gl.DEPTH_TEST, gl.BLEND]) gl.enable(feature);
  gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  const uniforms = Object.fromEntries(["axes", "origin", "scale", "colour", "crease"].map((name) => [name, gl.getUniformLocation(program, name)]));
  const attributes = ["position", "normal"].map((name) => gl.getAttribLocation(program, name));
  attributes.forEach((attribute) => gl.enableVertexAttribArray(attribute));
  const buffers = new Map();

  function draw(corners, crease) {
    gl.uniform1f(uniforms.crease, crease);
    const fresh = !buffers.has(corners);
    if (fresh) buffers.set(corners, gl.createBuffer());
    gl.bindBuffer(gl.ARRAY_BUFFER, buffers.get(corners));
    if (fresh) gl.bufferData(gl.ARRAY_BUFFER, corners, gl.STATIC_DRAW);
    attributes.forEach((attribute, index) => gl.vertexAttribPointer(attribute, 3, gl.FLOAT, false, 24, 12 * index));
    if (corners.length) gl.drawArrays(gl.TRIANGLES, 0, corners.length / 6);
  }

  return (items, view) => {
    gl.viewport(0, 0, canvas.width, canvas.height);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniform3f(uniforms.scale, 2 * view.zoom / view.width, 2 * view.zoom / view.height, -1 / view.depth);
    for (const { mesh, pose, colour, opacity } of [...items].sort((a, b) => b.opacity - a.opacity)) {
      gl.depthMask(opacity === 1);
      gl.uniformMatrix3fv(uniforms.axes, false, pose.axes.flat());
      gl.uniform3fv(uniforms.origin, pose.origin);
      gl.uniform4f(uniforms.colour, ...colour, opacity);
      draw(mesh.corners, 0);
      draw(mesh.edges, 0.45 / view.zoom);
    }
  };
}

// Where there is no WebGL: the triangles that face the eye, from the farthest to the nearest.
function canvasPainter(canvas) {
  const context = canvas.getContext("2d");
  return (items, view) => {
    const triangles = [];
    for (const { mesh, pose, colour, opacity } of items) {
      const placed = mesh.vertices.map((vertex) => place(pose, vertex));
      mesh.faces.forEach((face, index) => {
        const normal = turn(pose, mesh.normals[index]);
        if (normal[2] <= 1e-6) return;
        const light = 0.52 + 0.46 * Math.max(dot(normal, LIGHT), 0) + 0.14 * normal[2];
        const corners = face.map((vertex) => placed[vertex]);
        const style = `rgba(${times(colour, 255 * light).map(Math.round)},${opacity})`;
        triangles.push({ corners, style, opacity, depth: corners[0][2] + corners[1][2] + corners[2][2] });
      });
    }
    clearCanvas(context, view);
    for (const { corners, style, opacity } of triangles.sort((a, b) => a.depth - b.depth)) {
      context.beginPath();
      for (const corner of corners) context.lineTo(...toPixels(view, corner));
      context.closePath();
      context.fillStyle = context.strokeStyle = style;
      context.fill();
      if (opacity === 1) context.stroke();  // hides the seams
    }
  };
}

function clearCanvas(context, view) {
  const density = context.canvas.width / view.width;
  context.setTransform(density, 0, 0, density, 0, 0);
  context.clearRect(0, 0, view.width, view.height);
  context.lineJoin = context.lineCap = "round";
}

const toPixels = (view, [x, y]) => [view.width / 2 + x * view.zoom, view.height / 2 - y * view.zoom];
