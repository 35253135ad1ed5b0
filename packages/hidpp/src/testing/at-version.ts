/** The feature as a device of that version has it. A scripted device says 0. */
export const atVersion = (feature, version) => ({
  id: feature.id,
  create: (endpoint) => feature.create({ ...endpoint, version }),
});
