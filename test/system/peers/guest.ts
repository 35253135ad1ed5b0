import { runCases } from "../rig/guest.js";
import { pairingCases } from "./pairing.js";
import { startSolaar, valueCases } from "./solaar.js";

const solaar = startSolaar();
await runCases({ ...valueCases(solaar), ...pairingCases(solaar) }, 240_000);
solaar.stop();
