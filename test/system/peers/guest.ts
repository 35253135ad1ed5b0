import { runCases } from "../rig/guest.js";
import { pairingCases } from "./pairing.js";
import { profileCases } from "./ratbagd.js";
import { startSolaar, valueCases } from "./solaar.js";
import { relayCases } from "./usbrelay.js";

const solaar = startSolaar();
await runCases({ ...valueCases(solaar), ...pairingCases(solaar), ...profileCases, ...relayCases }, 240_000);
solaar.stop();
