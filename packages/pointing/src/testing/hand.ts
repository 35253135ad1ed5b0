import { createTransferFunction } from "../index.js";

export const FILES = {
  "t/config.dict":
    "functions: a,b\nfunction-aliases: 1,2\ndefault-function: a\nlibpointing-input: dummy:?cpi=400&hz=125\nlibpointing-output: dummy:?ppi=96",
  "t/a.dat": "max-counts: 60\n2: 1\n10: 15\n60: 180",
  "t/b.dat": "max-counts: 4\n4: 8",
  chain: "naive:?gain=2\nxorg:",
};

export function make(uri, { files = FILES, ...options } = {}) {
  const warnings = [];
  const readFile = (path) => {
    if (!(path in files)) throw new Error("no such file");
    return files[path];
  };
  const curve = createTransferFunction(uri, { readFile, onWarning: (text) => warnings.push(text), ...options });
  return Object.assign(curve, { warnings });
}

/** The reports of a mouse while the hand covers `travelMm(t)`, for t from 0 to 1, in one direction. */
function reportsOf({ travelMm, durationMs, angle }, { cpi, hz }) {
  const reports = [];
  let [sentX, sentY] = [0, 0];
  for (let index = 1; index <= Math.ceil((durationMs * hz) / 1000); index++) {
    const counts = (travelMm(Math.min(1, (index * 1000) / hz / durationMs)) * cpi) / 25.4;
    const [x, y] = [Math.round(counts * Math.cos(angle)), Math.round(counts * Math.sin(angle))];
    if (x !== sentX || y !== sentY) reports.push([x - sentX, y - sentY, 5e6 + Math.round((index * 1e6) / hz)]);
    [sentX, sentY] = [x, y];
  }
  return reports;
}

export function screenMm(uri, movement, { cpi, hz, ppi }, mode = "applyFloat") {
  const curve = make(uri, { input: { cpi, hz }, display: { ppi } });
  let [totalX, totalY] = [0, 0];
  for (const report of reportsOf(movement, { cpi, hz })) {
    const { x, y } = curve[mode](...report);
    totalX += x;
    totalY += y;
  }
  return (Math.hypot(totalX, totalY) * 25.4) / ppi;
}

export const steady = (mmPerS, durationMs = 2000) => ({
  travelMm: (t) => (t * mmPerS * durationMs) / 1000,
  durationMs,
  angle: 0,
});
