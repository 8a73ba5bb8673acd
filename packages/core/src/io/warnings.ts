export interface WarningOptions {
  /** Receives warnings in place of `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

/** A function that gives each distinct warning once. */
export function warnerOf({ onWarning = (message) => console.warn(`Cubes: ${message}`) }: WarningOptions) {
  const given = new Set<string>();
  return (message: string): void => {
    if (!given.has(message)) onWarning(message);
    given.add(message);
  };
}
