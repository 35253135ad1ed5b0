/**
 * By model and setting: a value for hidkit to set, with what `solaar config` then prints, and the arguments for
 * Solaar to set another, with what hidkit then reads.
 */
export const VALUES = {
  "mx-master-3s-bolt": {
    dpi: [1600, "dpi = 1600", "dpi 2450", 2450],
    "smartshift.threshold": [33, "smart-shift = 33", "smart-shift 21", 21],
    "wheel.invert": [true, "hires-smooth-invert = True", "hires-smooth-invert false", false],
    "thumbwheel.invert": [true, "thumb-scroll-invert = True", "thumb-scroll-invert false", false],
    "remap.back": [
      "middle",
      "Back Button:Mouse Middle Button",
      "reprogrammable-keys,Back Button,Mouse Forward Button",
      "forward",
    ],
  },
  "mx-master-2s": {
    "smartshift.on": [false, "scroll-ratchet = Freespinning", "scroll-ratchet Ratcheted", true],
    "wheel.hires": [false, "hires-smooth-resolution = False", "hires-smooth-resolution true", true],
    "gesture.naturalScrolling": [false, "gesture2-gestures = {46: True, 45: False}", "gesture2-gestures 45 true", true],
  },
  m185: { pointerSpeed: [150, "pointer_speed = 384", "pointer_speed 128", 50] },
  craft: {
    "backlight.on": [false, "backlight = False", "backlight true", true],
    "disabledKeys.insert": [true, "Scroll Lock:False, Insert:True", "disable-keyboard-keys Insert false", false],
    "crown.ratchet": [false, "crown-smooth = True", "crown-smooth false", true],
    platform: ["macos", "multiplatform = MacOS", "multiplatform Windows", "windows"],
  },
  k380: { fnSwap: [false, "fn-swap = False", "fn-swap true", true] },
  g502: {
    dpi: [3200, "dpi = 3200", "dpi 450", 450],
    reportRate: [250, "report_rate = 4", "report_rate 2", 500],
  },
  g915: { "onboard.mode": ["onboard", "onboard_profiles = Enable", "onboard_profiles Disable", "host"] },
  g733: {
    sidetone: [35, "sidetone = 35", "sidetone 80", 80],
    // Solaar's command line cannot set it.
    "equalizer.64": [-7, "equalizer = {0: 0, 1: -7, 2: 0", undefined, -7],
  },
  "performance-mx": {
    dpi: [1200, "dpi-old = 1200", "dpi-old 400", 400],
    "wheel.sideScroll": [false, "side-scroll = False", "side-scroll true", true],
  },
};
