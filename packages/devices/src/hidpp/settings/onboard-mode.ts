import { type HidppDevice, hasCode, onboardProfiles } from "@hidkit/hidpp";
import { DeviceError } from "../../errors.js";

const EXPLANATION =
  "because it is in onboard mode, where a profile stored on it decides. Edit that profile (hidkit profiles), or set " +
  "onboard.mode to host, which also turns off the profile's buttons, G keys and lights";

/**
 * A device in onboard mode refuses a valid value as an "invalid argument", which would mislead. Some accept it and
 * keep their own; `holds` says whether the device now has the value.
 */
export async function explainOnboardRefusal(
  device: HidppDevice,
  setting: string,
  write: Promise<void>,
  holds?: () => Promise<boolean>,
): Promise<void> {
  try {
    await write;
  } catch (cause) {
    if (!hasCode(cause, "refused") || !(await inOnboardMode(device))) throw cause;
    if (await holds?.().catch(() => false)) return;
    throw new DeviceError("refused", `The device refuses to change ${setting} ${EXPLANATION}`, { cause });
  }
  if (holds && (await inOnboardMode(device)) && !(await holds()))
    throw new DeviceError("refused", `The device accepted the new ${setting} but went back to its own ${EXPLANATION}`);
}

function inOnboardMode(device: HidppDevice): Promise<boolean | undefined> {
  return device
    .feature(onboardProfiles)
    .then((profiles) => profiles?.isOnboardMode())
    .catch(() => undefined);
}
