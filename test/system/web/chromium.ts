import { execFileSync } from "node:child_process";

/** Launch options for the Chromium on the PATH, or the one that HIDKIT_CHROMIUM names. */
export const CHROMIUM = {
  executablePath:
    process.env.HIDKIT_CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic"],
};
