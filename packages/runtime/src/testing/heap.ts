import { json } from "node:stream/consumers";
import { getHeapSnapshot } from "node:v8";

/** V8 compiles and drops code when it sees fit, which moves `heapUsed` by megabytes. */
const ENGINE_TYPES = ["code", "hidden"];

/** The bytes of the objects, strings, arrays and closures that are still reachable. */
export async function reachableBytes() {
  const { snapshot, nodes } = await json(getHeapSnapshot());
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const [type, size] = [fields.indexOf("type"), fields.indexOf("self_size")];
  let bytes = 0;
  for (let node = 0; node < nodes.length; node += fields.length) {
    if (!ENGINE_TYPES.includes(types[type][nodes[node + type]])) bytes += nodes[node + size];
  }
  return bytes;
}
