/** What this evaluation of the forces is asked for, 1 or 0 each. */
struct Request {
  tally: u32,
  bonded: u32,
  nonbonded: u32,
}

@group(0) @binding(21) var<uniform> request: Request;
