import { deviceInformation, deviceKindName, deviceName, keyboardLayout } from "@hidkit/hidpp";
import { cleanText, hex4 } from "../../../identity.js";
import { ifTold } from "../../info.js";
import type { SettingsAdapter } from "../adapter.js";

/** Facts alone. */
export const identityFacts: SettingsAdapter = {
  group: "identity",
  settings: async () => [],
  async facts({ device }) {
    const information = await device.feature(deviceInformation);
    const model = await ifTold(information?.getModel());
    const kind = await ifTold((await device.feature(deviceName))?.getKind());
    const layout = await ifTold((await device.feature(keyboardLayout))?.get());
    const facts = {
      deviceType: typeof kind === "number" && deviceKindName(kind),
      modelId: model?.modelId,
      productIds: Object.entries(model?.productIds ?? {})
        .map(([transport, id]) => `${transport} ${hex4(id)}`)
        .join(", "),
      labelSerial: cleanText(await ifTold(information?.getSerialNumber())),
      keyboardLayout: layout?.code && (layout.name ?? layout.code),
    };
    return Object.fromEntries(
      Object.entries(facts).flatMap(([name, value]) => (value ? [[name, value] as const] : [])),
    );
  },
};
