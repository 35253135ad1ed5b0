import { type AtkState, type AtkTraits, atkArea } from "../atk/area.js";
import { type ControlsState, type ControlsTraits, controlsArea } from "./controls/index.js";
import { type HostsState, type HostsTraits, hostsArea } from "./hosts-area.js";
import { type KeyboardState, type KeyboardTraits, keyboardArea } from "./keyboard/index.js";
import { type LegacyState, type LegacyTraits, legacyArea } from "./legacy/index.js";
import { type LightingState, type LightingTraits, lightingArea } from "./lighting/index.js";
import { type PointerState, type PointerTraits, pointerArea } from "./pointer/index.js";
import { type ProfilesState, type ProfilesTraits, profilesArea } from "./profiles/index.js";

export type AreaTraits = HostsTraits &
  KeyboardTraits &
  PointerTraits &
  ControlsTraits &
  LightingTraits &
  ProfilesTraits &
  LegacyTraits &
  AtkTraits;
export type AreaState = HostsState &
  KeyboardState &
  PointerState &
  ControlsState &
  LightingState &
  ProfilesState &
  LegacyState &
  AtkState;

export const AREAS = [
  hostsArea,
  keyboardArea,
  pointerArea,
  controlsArea,
  lightingArea,
  profilesArea,
  legacyArea,
  atkArea,
] as const;
