import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { withSoftwareId } from "./software-id.js";

test.runIf(process.platform === "linux")(
  "commands that run together get different ids, and give them back",
  async () => {
    const scope = randomUUID();
    const nested = (depth) => withSoftwareId(async (id) => [id, ...(depth > 1 ? await nested(depth - 1) : [])], scope);
    expect([await nested(3), await nested(1)]).toEqual([[9, 4, 14], [9]]);
  },
);
