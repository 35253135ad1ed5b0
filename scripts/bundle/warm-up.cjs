// Runs a bundled program once, then saves the bytecode of its parts. Arguments: its folder, then its own.
const { readdirSync, readFileSync, writeFileSync } = require("node:fs");
const { Script } = require("node:vm");

const [folder = ".", ...args] = process.argv.slice(2);
const { main, parts } = require(`${folder}/loader.cjs`);

main(args).then((/** @type {number} */ status) => {
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".js"))) {
    const filename = `${folder}/${name}`;
    // Of a part that has run, this includes the functions that were called.
    const script = parts.get(filename)?.script ?? new Script(readFileSync(filename, "utf8"), { filename });
    writeFileSync(`${filename}.cache`, script.createCachedData());
  }
  process.exit(status);
});
