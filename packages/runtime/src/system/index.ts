export { detectDesktop } from "./desktop.js";
export { type Hardware, openHardware, simulationSpecs } from "./hardware.js";
export { onOutputClosed } from "./output.js";
export { findRivals, type Rival } from "./rivals.js";
