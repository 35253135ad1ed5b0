import { Argument, type Command } from "commander";
import { print } from "../output.js";

export function addCompletionCommands(program: Command): void {
  program
    .command("completion")
    .description("print the script that makes a shell complete hidkit's commands")
    .addArgument(new Argument("<shell>").choices(["bash", "zsh", "fish"]))
    .action(async (shell: "bash" | "zsh" | "fish") => print((await import("./scripts.js")).SCRIPTS[shell]));

  program
    .command("complete-word", { hidden: true })
    .argument("[words...]")
    .action(async (words: string[]) => {
      for (const candidate of await (await import("./candidates.js")).complete(program, words)) print(candidate);
    });
}
