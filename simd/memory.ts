// All threads share one memory and nothing else, so the kernels keep no variable outside it.

/** Each module has one record of its own, at a fixed place. */
export const enum Home {
  Heap = 256, Atoms = 512, Cell = 768, Parts = 1024, Grid = 1280, Pairs = 1536, Mesh = 1792, Born = 2048,
}
const HEAP_START: usize = 2304;
const CACHE_LINE: usize = 64;

/** Zeroed bytes that are never freed. Only the owning thread allocates, between jobs. Traps if memory runs out. */
export function allocate(bytes: usize): usize {
  const start = max(load<usize>(Home.Heap), HEAP_START);
  const end = (<u64>start + bytes + CACHE_LINE - 1) & ~<u64>(CACHE_LINE - 1);
  const missingPages = <i32>((end + 0xffff) >> 16) - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  store<usize>(Home.Heap, <usize>end);
  return start;
}

/** A typed view of an address, with no length and no checks. */
@unmanaged @final
export class Span<T> {
  @inline @operator('[]') get(index: i32): T {
    return load<T>(changetype<usize>(this) + <usize>index * sizeof<T>());
  }

  @inline @operator('[]=') set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + <usize>index * sizeof<T>(), value);
  }
}

export function allocateSpan<T>(length: i32): Span<T> {
  return changetype<Span<T>>(allocate(<usize>length * sizeof<T>()));
}

@inline export function clear<T>(span: Span<T>, length: i32): void {
  memory.fill(changetype<usize>(span), 0, <usize>length * sizeof<T>());
}

/** Where piece number `piece` starts when `total` items are cut into `pieces` even runs. */
@inline export function startOfPiece(piece: i32, pieces: i32, total: i32): i32 {
  return <i32>((<i64>total * piece) / pieces);
}
