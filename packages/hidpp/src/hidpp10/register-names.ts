// Numbers: Solaar, libratbag and cvuchener's hidpp.
export const Register = {
  notifications: 0x00,
  individualFeatures: 0x01,
  connectionState: 0x02,
  deviceConfiguration: 0x03,
  batteryStatus: 0x07,
  fnSwap: 0x09,
  batteryMileage: 0x0d,
  currentProfile: 0x0f,
  illumination: 0x17,
  ledStatus: 0x51,
  ledIntensity: 0x54,
  ledColor: 0x57,
  sensorSettings: 0x61,
  resolution: 0x63,
  reportRate: 0x64,
  memoryOperation: 0xa0,
  resetSequence: 0xa1,
  memoryRead: 0xa2,
  pairing: 0xb2,
  deviceActivity: 0xb3,
  receiverInformation: 0xb5,
  boltDiscovery: 0xc0,
  boltPairing: 0xc1,
  firmwareUpdate: 0xf0,
  firmwareVersion: 0xf1,
  boltUniqueId: 0xfb,
} as const;

const NAMES = new Map<number, string>(Object.entries(Register).map(([name, number]) => [number, name]));

/** Such as `Battery status`. The same name serves the short and the long register of a number. */
export function registerName(register: number): string | undefined {
  return NAMES.get(register)
    ?.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/^led|^./, (start) => start.toUpperCase());
}
