import { execFile, execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll } from "vitest";
import { root } from "../../product/programs.js";

/** Outside the checkout. */
export const work = mkdtempSync(join(tmpdir(), "hidkit-install-"));
afterAll(() => rmSync(work, { recursive: true, force: true }));

export const tool = (name: string) => join(root, "node_modules/.bin", name);

// As in a user's shell, not below `npm run`; and any attempt to compile fails.
const outside = Object.entries(process.env).filter(
  ([name]) => !/^npm_(lifecycle|package|command|config_local_prefix)/.test(name),
);
const PATH = process.env.PATH.split(":").filter((folder) => !folder.includes("node_modules/.bin"));
const env = { ...Object.fromEntries(outside), PATH: PATH.join(":"), CC: "false", CXX: "false", MAKE: "false" };

export async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 }).catch((error) => {
    throw new Error(`${program} ${args.join(" ")} failed:\n${error.stdout}${error.stderr}`);
  });
  return stdout;
}

export function newProject(name: string, manifest = {}): string {
  const folder = join(work, name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, ...manifest }));
  return folder;
}

/** A repository of the working tree's files, with nothing installed or built. */
export async function freshClone(): Promise<string> {
  const clone = join(work, "clone");
  const files = execFileSync("git", ["ls-files", "-coz", "--exclude-standard"], { cwd: root, encoding: "utf8" });
  for (const file of files.split("\0"))
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(clone, file));
  await run(clone, "git", "init", "-q");
  await run(clone, "git", "add", "-A");
  await run(clone, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Test");
  return clone;
}
