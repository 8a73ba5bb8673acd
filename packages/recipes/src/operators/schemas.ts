// The plain parameters that several operators share.
import * as z from "zod/mini";
import { suggest } from "../errors.js";
import { nameFault } from "../run/file-names.js";

export const number = z.number("expected a number");
export const text = z.string("expected text").check(z.minLength(1, "expected text"));
export const flag = (initial: boolean) => z._default(z.boolean("expected True or False"), initial);

/** A value that is refused with whatever `faultOf` finds. */
export const unless = <Value>(faultOf: (value: Value) => string | undefined) =>
  z.superRefine<Value>((value, context) => {
    const message = faultOf(value);
    if (message !== undefined) context.addIssue({ code: "custom", message });
  });

export const listOf = <Item>(item: z.ZodMiniType<Item>, expected: string, least = 1) =>
  z.pipe(
    z.union([item, z.array(item).check(z.minLength(least, `expected ${expected}`))], `expected ${expected}`),
    z.transform((given) => (Array.isArray(given) ? given : [given]) as Item[]),
  );

/** One of some names, in any case. */
export function choice<const Name extends string>(names: readonly Name[]) {
  const find = (word: string) => names.find((name) => name.toLowerCase() === word.toLowerCase());
  const expected = `expected one of ${names.join(", ")}`;
  const known = z.string(expected).check(unless((word) => (find(word) ? undefined : expected + suggest(word, names))));
  return z.pipe(
    known,
    z.transform((word) => find(word) as Name),
  );
}

export const namesOf = <Name extends string>(table: Readonly<Record<Name, unknown>>) => Object.keys(table) as Name[];

export const filename = z.optional(text.check(unless(nameFault)));
