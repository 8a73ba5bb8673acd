export interface ParameterDetails {
  /** What help shows for the value, such as "w,e,s,n". */
  readonly placeholder?: string;
  /** The flag without its dashes, if it is not the parameter's name in kebab case. */
  readonly flag?: string;
  /** For a toggle: it is on unless it is turned off. */
  readonly onByDefault?: boolean;
}

/** An option of an operation or of a format. */
export interface Parameter<Value = unknown> extends ParameterDetails {
  /** A toggle's flag takes no value. Cubes come from files or, in a recipe, from another operator. */
  readonly kind: "value" | "toggle" | "cubes" | "namedCubes";
  readonly description: string;
  readonly choices?: readonly string[];
  readonly isRequired?: boolean;
  readonly isRepeatable?: boolean;
  /** Takes the text of each time that it is given. It throws a `CubesError` that says what the text must be. */
  read(texts: readonly string[]): Value;
}

export type Parameters = Readonly<Record<string, Parameter>>;

/** The values of some parameters. Those that are not required may be undefined. */
export type Arguments<Own extends Parameters> = {
  readonly [Name in keyof Own]: Own[Name] extends { readonly isRequired: true }
    ? ReturnType<Own[Name]["read"]>
    : ReturnType<Own[Name]["read"]> | undefined;
};

/** The same parameter, which may not be left out. */
export const required = <Value>(parameter: Parameter<Value>): Parameter<Value> & { readonly isRequired: true } => ({
  ...parameter,
  isRequired: true,
});
