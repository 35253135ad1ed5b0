// Runs a program's parts from V8's bytecode, which spares most of a command's start-up time.
const { existsSync, readFileSync } = require("node:fs");
const { Script } = require("node:vm");

/** @type {Map<string, { exports: object, script: Script }>} */
const parts = new Map();

/** @param {string} name */
function load(name) {
  if (!name.startsWith("./")) return require(name);
  const filename = `${__dirname}/${name.slice(2)}`;
  let part = parts.get(filename);
  if (!part) {
    // Another version of Node sets the bytecode aside, and compiles the text.
    const cachedData = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;
    part = { exports: {}, script: new Script(readFileSync(filename, "utf8"), { filename, cachedData }) };
    parts.set(filename, part);
    part.script.runInThisContext()(part, load, filename);
  }
  return part.exports;
}

module.exports = { main: load("./index.js").main, parts };
