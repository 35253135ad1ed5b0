import { execFileSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HIDKIT, scratchFolder } from "../product/programs.js";

// Only fish can be asked with no terminal. For the others, these do what the shell does on a Tab.
const ASK = {
  bash: (words) =>
    `source <(hidkit completion bash); COMP_WORDS=(${words} ""); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1))
     $(complete -p hidkit | grep -o '_hidkit'); echo "\${COMPREPLY[@]}"`,
  zsh: (words) =>
    `autoload compinit; compinit -u -D; source <(hidkit completion zsh); compadd() { print -l \${(P)2} }
     words=(${words} ""); CURRENT=$#words; $_comps[hidkit]`,
  fish: (words) => `hidkit completion fish | source; complete -C '${words} '`,
};

function ask(shell, words) {
  const folder = scratchFolder();
  symlinkSync(HIDKIT, join(folder, "hidkit"));
  writeFileSync(join(folder, "logid.cfg"), "");
  const env = { PATH: `${folder}:${process.env.PATH}`, HOME: scratchFolder() };
  return execFileSync(shell, ["-c", ASK[shell](words)], { cwd: folder, env, encoding: "utf8" }).match(
    /^\S+|(?<= )\S+/gm,
  );
}

test.each(Object.keys(ASK))("%s completes commands and the values of options", (shell) => {
  expect(ask(shell, "hidkit config export --to").sort()).toEqual(["sway", "xorg"]);
  expect(ask(shell, "hidkit")).toEqual(expect.arrayContaining(["list", "ui"]));
});

test("fish falls back on files", () => {
  expect(ask("fish", "hidkit config check")).toContain("logid.cfg");
});
