import { runCases } from "../rig/guest.js";
import { profileCases } from "./cases.js";

await runCases(profileCases);
