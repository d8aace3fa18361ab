// A fault halts the device: the kernels already queued change nothing more, and the host finds the state as it was.

struct Status {
  /** One of the FAULT_ constants, or zero. */
  fault: atomic<u32>,
  blamedCount: atomic<u32>,
  blamed: array<u32, BLAMED_CAPACITY>,
  /** The length of the longest neighbour list that did not fit. */
  neededCapacity: atomic<u32>,
  /** The most sweeps that any constraints took in the last step. */
  sweeps: atomic<u32>,
}

@group(0) @binding(22) var<storage, read_write> status: Status;

fn isHalted() -> bool {
  return atomicLoad(&status.fault) != 0;
}

fn halt(fault: u32) {
  atomicMax(&status.fault, fault);
}

fn haltAt(fault: u32, atom: u32) {
  halt(fault);
  let place = atomicAdd(&status.blamedCount, 1);
  if (place < BLAMED_CAPACITY) {
    status.blamed[place] = atom;
  }
}
