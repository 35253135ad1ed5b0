// The gestures and parameters of feature 0x6501. Ids: Solaar.
import type { CatalogPart } from "./entry.js";

/** Its id, its word, and what Solaar calls it, in its present and its former spelling where those differ. */
const GESTURES: readonly (readonly [id: number, word: string, solaar: string])[] = [
  ...byFingers(1, [1, 2, 3], "tap", "Tap#Finger"),
  ...byFingers(4, [1, 2, 3], "click", "Click#Finger"),
  ...byFingers(10, [1, 2, 3], "doubleTap", "DoubleTap#Finger"),
  [20, "tracking", "Track1Finger"],
  [21, "acceleration", "TrackingAcceleration"],
  ...byFingers(30, [1, 2], "tapDrag", "TapDrag#Finger"),
  [32, "drag3", "Drag3Finger"],
  [33, "taps", "TapGestures"],
  [34, "suppressTaps", "FnClickGestureSuppression"],
  ...byFingers(40, [1, 2], "scroll", "Scroll#Finger"),
  [42, "scrollHorizontal", "Scroll2FingerHorizontal Scroll2FingerHoriz"],
  [43, "scrollVertical", "Scroll2FingerVertical Scroll2FingerVert"],
  [44, "scrollSteps", "Scroll2FingerStateless"],
  [45, "naturalScrolling", "NaturalScrolling"],
  [46, "thumbwheel", "Thumbwheel"],
  [48, "scrollInertia", "VScrollIntertia"],
  [49, "scrollAcceleration", "VScrollBallistics"],
  ...byFingers(50, [2, 3, 4], "swipeHorizontal", "Swipe#FingerHorizontal Swipe#FingerHoriz"),
  ...byFingers(53, [3, 4], "swipeVertical", "Swipe#FingerVertical Swipe#FingerVert"),
  ...byEdges(60, "Legacy", "1Finger"),
  ...byEdges(64, "", "1Finger2"),
  ...byEdges(70, "2", "2Finger"),
  [80, "zoom2", "Zoom2Finger"],
  [81, "pinch", "Zoom2FingerPinch"],
  [82, "spread", "Zoom2FingerSpread"],
  [83, "zoom3", "Zoom3Finger"],
  [84, "zoom", "Zoom2FingerStateless"],
  [85, "twoFingersPresent", "TwoFingersPresent"],
  [87, "rotate", "Rotate2Finger"],
  ...byFingers(90, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], "finger", "Finger#"),
  [100, "rawData", "DeviceSpecificRawData"],
];

function byFingers(first: number, counts: readonly number[], word: string, solaar: string) {
  return counts.map((count, at) => [first + at, `${word}${count}`, solaar.replaceAll("#", String(count))] as const);
}

function byEdges(first: number, suffix: string, solaar: string) {
  return ["left", "right", "bottom", "top"].map(
    (edge, at) => [first + at, `${edge}Edge${suffix}`, `${edge}EdgeSwipe${solaar}`] as const,
  );
}

export function gestureWord(id: number): string {
  return GESTURES.find(([known]) => known === id)?.[1] ?? String(id);
}

/** A big-endian number inside a parameter. `offset` and `width` are in bytes. */
interface ParamPart {
  readonly name: string;
  readonly description: string;
  readonly param: number;
  readonly offset: number;
  readonly width: number;
  readonly min: number;
  readonly max: number;
}

const zone = (word: string, param: number, width: number, unit: string): ParamPart[] =>
  ["left", "bottom", "width", "height"].map((side, at) => ({
    name: `gesture.${word}.${side}`,
    description: `The ${side} of the touchpad's gesture zone, in ${unit}`,
    param,
    offset: at * width,
    width,
    min: 0,
    max: 256 ** width - 1,
  }));

export const GESTURE_PARAMS: readonly ParamPart[] = [
  ...zone("pixelZone", 2, 2, "pixels"),
  ...zone("ratioZone", 3, 1, "240ths of the pad"),
  {
    name: "gesture.scale",
    description: "Speed of the touchpad's pointer; 256 is normal",
    param: 4,
    offset: 0,
    width: 2,
    min: 46,
    max: 511,
  },
];

const loosely = (label: string) => label.toLowerCase().replace(/[\s_]/g, "");

function findGesture(key: string): string | undefined {
  const named = GESTURES.find(([, , labels]) => labels.split(" ").some((label) => loosely(label) === loosely(key)));
  const id = named?.[0] ?? Number(key);
  return Number.isInteger(id) && id > 0 ? `gesture.${gestureWord(id)}` : undefined;
}

const SOLAAR_PARAMS = ["pixelzone", "ratiozone", "scalefactor"];
const FIRST_PARAM = 2;

/** Solaar's key is a parameter and then, after a dot, one of its parts. The scale has only one. */
function findParam(key: string): string | undefined {
  const [whole = "", part = "scale"] = loosely(key).split(".");
  const id = SOLAAR_PARAMS.includes(whole) ? FIRST_PARAM + SOLAAR_PARAMS.indexOf(whole) : Number(whole);
  return GESTURE_PARAMS.find(({ param, name }) => param === id && name.endsWith(`.${part}`))?.name;
}

export const gesturesCatalog: CatalogPart = {
  entries: [
    { name: "gesture.*", type: "boolean", description: "The device acts on this gesture; a digit counts fingers" },
    ...GESTURE_PARAMS.map(({ name, description, min, max }) => ({
      name,
      type: "number" as const,
      description,
      min,
      max,
    })),
  ],
  solaar: [
    { name: "gesture2-gestures", ours: findGesture },
    { name: "gesture2-params", ours: findParam },
  ],
};
