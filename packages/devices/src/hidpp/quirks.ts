import type { Controls } from "@hidkit/hidpp";

/** Firmware oddities, each with its evidence. */
export const quirks = {
  /**
   * The first raw-XY report after a press holds motion from before it. Seen on MX Master 3S, whose 0x1B04 is version
   * 5 (pwr-Solaar/Solaar#1662, PixlOne/logiops#339), and MX Master 4, version 6 (AprilNEA/OpenLogi#752, #1301), but
   * not on the older MX Master 3 (PixlOne/logiops#349). Solaar draws the line at the same version.
   */
  staleFirstMotion: (controls: Controls): boolean => controls.version >= 5,
};
