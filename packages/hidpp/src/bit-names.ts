/** `names` runs from bit 0 up. Bits beyond it are left out. */
export function namesOfBits<Name>(names: readonly Name[], mask: number): Name[] {
  return names.filter((_, bit) => mask & (1 << bit));
}
