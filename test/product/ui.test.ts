import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { HIDKIT, hidkit, scratchFolder, start } from "./programs.js";

const UPGRADE = {
  connection: "upgrade",
  upgrade: "websocket",
  "sec-websocket-version": "13",
  "sec-websocket-key": "AAAAAAAAAAAAAAAAAAAAAA==",
};

async function startUi(args = ["--no-open"], env = {}) {
  const file = join(scratchFolder(), "config.jsonc");
  const ui = start(HIDKIT, ["ui", "--config", file, ...args], env);
  const url = new URL(await vi.waitUntil(() => /^(.*)\n/.exec(ui.seen.stdout)?.[1], { timeout: 30_000 }));
  const ask = (path, { body = undefined, ...options } = {}) =>
    new Promise((resolve, reject) => {
      request(url, { path, ...options }, async (response) => {
        resolve({ status: response.statusCode, headers: response.headers, text: (await response.toArray()).join("") });
      })
        .on("upgrade", (response, socket) => resolve({ status: response.statusCode, socket: socket.destroy() }))
        .on("error", reject)
        .end(body && JSON.stringify(body));
    });
  return { ui, url, file, ask, token: url.searchParams.get("token") };
}

test("requests with no token, or with a foreign Host or Origin, are refused", async () => {
  const { ui, url, ask, token } = await startUi();
  expect(url.hostname).toBe("127.0.0.1");
  const paths = [
    [`/?token=${token}`, {}, 200],
    [`/${token}/icon.svg`, {}, 200],
    [`/${token}/api/config`, {}, 200],
    [`/${token}/devices`, UPGRADE, 101],
  ];
  for (const [path, headers, status] of paths) {
    const statusOf = async (at, more = {}) => (await ask(at, { headers: { ...headers, ...more } })).status;
    expect([await statusOf(path), await statusOf(path, { origin: url.origin })]).toEqual([status, status]);
    const refused = [
      await statusOf(path.replace(`/${token}`, "").replace(`?token=${token}`, "")),
      await statusOf(path.replace(token, "x".repeat(token.length))),
      await statusOf(path, { host: `example.com:${url.port}` }),
      await statusOf(path, { origin: "http://example.com" }),
      await statusOf(path, { origin: "http://127.0.0.1:1" }),
      await statusOf(path, { origin: "null" }),
    ];
    expect(refused).toEqual(Array(6).fill(403));
  }
  expect((await ask(`/${token}/../package.json`)).status).toBe(404);
  expect(hidkit(`ui --no-open --port ${url.port}`).stderr).toContain("is in use");
  expect(await ui.stop()).toBe(0);
});

test.runIf(process.platform === "linux")("the address on the browser's command line works once", async () => {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, "xdg-open"),
    `#!/bin/sh\necho "$1" > ${folder}/draft; /bin/mv ${folder}/draft ${folder}/url\n`,
    { mode: 0o755 },
  );
  const { ask, token } = await startUi([], { PATH: folder });
  const { search } = await vi.waitFor(() => new URL(readFileSync(join(folder, "url"), "utf8")), { timeout: 30_000 });
  expect(search).not.toContain(token);
  expect(await ask(`/${search}`)).toMatchObject({ status: 303, headers: { location: `/?token=${token}` } });
  expect((await ask(`/${search}`)).status).toBe(403);
});

test("a config is saved only if it can be used and has not changed elsewhere, through its link and with its mode", async () => {
  const { ask, token, file } = await startUi();
  const read = async () => JSON.parse((await ask(`/${token}/api/config`)).text);
  const save = async (text, { version }) =>
    (await ask(`/${token}/api/config`, { method: "PUT", body: { text, version } })).status;
  const [first, second] = ["a", "b"].map((word) => `// ${word}\n{ "version": 1, "schemes": [] }\n`);
  const absent = await read();
  expect(absent).toMatchObject({ path: file, text: null });
  writeFileSync(`${file}.real`, first.replaceAll("\n", "\r\n"));
  chmodSync(`${file}.real`, 0o600);
  symlinkSync(`${file}.real`, file);
  expect([await save(second, absent), await save("{", await read()), await save("devices: ();", await read())]).toEqual(
    [409, 422, 422],
  );
  expect(await save(second, await read())).toBe(200);
  expect(readFileSync(file, "utf8")).toBe(second.replaceAll("\n", "\r\n"));
  expect([lstatSync(file).isSymbolicLink(), statSync(file).mode & 0o777]).toEqual([true, 0o600]);
});
