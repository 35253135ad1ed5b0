/** Each keeps its word if it is the first with it. The others are numbered from 1, such as `zone2`. */
export function placeName(places: readonly (string | number)[], index: number, prefix: string): string {
  const place = places[index];
  return typeof place === "string" && places.indexOf(place) === index ? place : `${prefix}${index + 1}`;
}
