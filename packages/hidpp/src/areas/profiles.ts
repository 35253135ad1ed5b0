export { type OnboardProfiles, onboardProfiles } from "../features/onboard-profiles.js";
