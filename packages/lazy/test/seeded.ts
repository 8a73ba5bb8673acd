/** Repeatable draws, for inputs that are too long for fast-check to shrink. */
export function seeded(seed) {
  let state = seed;
  const word = () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (again ^ (again >>> 15)) >>> 0;
  };
  const random = () => (word() + (word() >>> 11) / 2 ** 21) / 2 ** 32;
  const roll = (n) => word() % n;
  return { random, roll, one: (list) => list[roll(list.length)] };
}
