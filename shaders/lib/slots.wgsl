// The atoms in sorted order, one to a slot.

struct Slot {
  fraction: vec3u,
  charge: f32,
  /** NONE in the padding that fills a column's last cluster. */
  atom: u32,
  lennardJonesType: u32,
  mixing: vec2f,
}

struct Clusters {
  slots: array<Slot, SLOT_ROOM>,
  /** Each slot's fraction at the last search. */
  searchedAt: array<vec3u, SLOT_ROOM>,
  listLengths: array<u32, LIST_ROOM>,
}
