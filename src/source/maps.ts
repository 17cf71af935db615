/** A Map or a WeakMap. */
type Store<Key, Value> = Pick<Map<Key, Value>, "get" | "has"> & { set(key: Key, value: Value): unknown };

/** A key's value, which is made when it is first asked for. */
export function getOrSet<Key, Value>(known: Store<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = known.get(key);
  if (value !== undefined || known.has(key)) return value as Value;
  value = make();
  known.set(key, value);
  return value;
}

/** A value that is made when it is first asked for. */
export function lazy<Value extends NonNullable<unknown>>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  lists.get(key)?.push(item) ?? lists.set(key, [item]);
}

/** As `Map.groupBy`, which Node 20 lacks. An item with no key is left out. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key | undefined): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined) append(groups, key, item);
  }
  return groups;
}

/** Gives each key as it is the first time, and with "#2" and so on after that. */
export function keyCounter(): (key: string) => string {
  const counts = new Map<string, number>();
  return (key) => {
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count > 1 ? `${key} #${count}` : key;
  };
}
