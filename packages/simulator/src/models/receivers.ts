import type { ReceiverLink, ReceiverModel } from "../model.js";

const receiver = (spec: string, description: string, link: Omit<ReceiverLink, "type">): ReceiverModel => ({
  spec,
  description,
  kind: "receiver",
  link: { type: "receiver", ...link },
});

export const receivers: readonly ReceiverModel[] = [
  receiver("unifying-receiver", "A Unifying receiver with six empty slots", { family: "unifying" }),
  receiver("bolt-receiver", "A Bolt receiver with six empty slots", { family: "bolt" }),
  receiver("lightspeed-receiver", "A Lightspeed receiver with one empty slot", { family: "lightspeed" }),
  receiver("nano-receiver", "An empty Nano receiver, which replaces its device and allows 39 pairings", {
    family: "nano",
    productId: 0xc535,
    firmware: { main: "31.00.B0001" },
    remainingPairings: 39,
  }),
];
