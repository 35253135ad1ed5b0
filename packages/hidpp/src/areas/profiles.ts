export { type OnboardProfiles, onboardProfiles } from "../features/onboard-profiles.js";
export * from "../profiles/memory.js";
export * from "../profiles/model.js";
