export type { Registers } from "../registers.js";
