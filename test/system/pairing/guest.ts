import { runCases } from "../rig/guest.js";
import { pairingCases } from "./cases.js";

await runCases(pairingCases, 240_000);
