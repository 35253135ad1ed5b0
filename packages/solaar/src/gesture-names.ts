import { lookUpIn } from "./name-table.js";

const find = lookUpIn([
  [1, "Tap1Finger Tap2Finger Tap3Finger Click1Finger Click2Finger Click3Finger"],
  [10, "DoubleTap1Finger DoubleTap2Finger DoubleTap3Finger"],
  [20, "Track1Finger TrackingAcceleration"],
  [30, "TapDrag1Finger TapDrag2Finger Drag3Finger TapGestures FnClickGestureSuppression"],
  [40, "Scroll1Finger Scroll2Finger Scroll2FingerHoriz Scroll2FingerVert Scroll2FingerStateless NaturalScrolling"],
  [46, "Thumbwheel"],
  [48, "VScrollInertia VScrollBallistics Swipe2FingerHoriz Swipe3FingerHoriz Swipe4FingerHoriz Swipe3FingerVert"],
  [54, "Swipe4FingerVert"],
  [60, "LeftEdgeSwipe1Finger RightEdgeSwipe1Finger BottomEdgeSwipe1Finger TopEdgeSwipe1Finger"],
  [64, "LeftEdgeSwipe1Finger2 RightEdgeSwipe1Finger2 BottomEdgeSwipe1Finger2 TopEdgeSwipe1Finger2"],
  [70, "LeftEdgeSwipe2Finger RightEdgeSwipe2Finger BottomEdgeSwipe2Finger TopEdgeSwipe2Finger"],
  [80, "Zoom2Finger Zoom2FingerPinch Zoom2FingerSpread Zoom3Finger Zoom2FingerStateless TwoFingersPresent"],
  [87, "Rotate2Finger"],
  [90, "Finger1 Finger2 Finger3 Finger4 Finger5 Finger6 Finger7 Finger8 Finger9 Finger10 DeviceSpecificRawData"],
]);

/** The id of a gesture of feature 0x6501. Later versions spell out what earlier ones cut short. */
export function findGesture(name: string): number | undefined {
  return find(name) ?? find(name.replace(/horizontal/i, "horiz").replace(/vertical/i, "vert"));
}
