import { runCases } from "../rig/guest.js";
import { pairingCases } from "./pairing.js";
import { profileCases } from "./ratbagd.js";
import { startSolaar, valueCases } from "./solaar.js";

const solaar = startSolaar();
await runCases({ ...valueCases(solaar), ...pairingCases(solaar), ...profileCases }, 240_000);
solaar.stop();
