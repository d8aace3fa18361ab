// Simbody's side of bench/articulated.ts. Reads a chain from standard input: the number of hinges; for the free base
// and then each hinged cluster its pivot offset, axis, mass, centre offset and central inertia (3 x 3); and for each
// hinge its angle, rate and torque. Prints the hinges' accelerations on one line. Then, for each count that it reads,
// it solves that many times and prints the milliseconds of processor time for one solve.
#include <Simbody.h>

#include <ctime>
#include <iostream>
#include <vector>

using namespace SimTK;

static Vec3 readVector() {
  Vec3 vector;
  std::cin >> vector[0] >> vector[1] >> vector[2];
  return vector;
}

struct Cluster {
  Vec3 pivotOffset;
  Rotation hingeFrame;
  Body::Rigid body;
};

static Cluster readCluster() {
  const Vec3 pivotOffset = readVector();
  const Rotation hingeFrame(UnitVec3(readVector()), ZAxis);
  Real mass;
  std::cin >> mass;
  const Vec3 centre = readVector();
  const Vec3 x = readVector(), y = readVector(), z = readVector();
  const Inertia central(x[0], y[1], z[2], x[1], x[2], y[2]);
  // With the body's own frame on its hinge, Simbody takes its fastest path for a pin joint.
  const MassProperties aboutPivot(mass, centre, central.shiftFromMassCenter(centre, mass));
  return {pivotOffset, hingeFrame, Body::Rigid(aboutPivot.reexpress(hingeFrame))};
}

int main() {
  MultibodySystem system;
  SimbodyMatterSubsystem matter(system);
  int hingeCount;
  std::cin >> hingeCount;

  Cluster previous = readCluster();
  MobilizedBody tip = MobilizedBody::Free(matter.Ground(), Transform(previous.hingeFrame), previous.body, Transform());
  std::vector<MobilizedBody::Pin> hinges;
  for (int n = 0; n < hingeCount; n++) {
    const Cluster cluster = readCluster();
    const Transform inParent = ~Transform(previous.hingeFrame) * Transform(cluster.hingeFrame, cluster.pivotOffset);
    hinges.emplace_back(tip, inParent, cluster.body, Transform());
    tip = hinges.back();
    previous = cluster;
  }

  State state = system.realizeTopology();
  Vector torques(state.getNU(), 0.0);
  for (MobilizedBody::Pin& hinge : hinges) {
    const Vec3 load = readVector();
    hinge.setAngle(state, load[0]);
    hinge.setRate(state, load[1]);
    hinge.applyOneMobilityForce(state, 0, load[2], torques);
  }

  const Vector_<SpatialVec> clusterForces(matter.getNumBodies(), SpatialVec(Vec3(0), Vec3(0)));
  Vector accelerations;
  Vector_<SpatialVec> clusterAccelerations;
  const auto solve = [&] {
    state.updQ();  // Marks the coordinates as changed.
    system.realize(state, Stage::Dynamics);
    matter.calcAccelerationIgnoringConstraints(state, torques, clusterForces, accelerations, clusterAccelerations);
  };

  solve();
  std::cout.precision(17);
  for (int n = 6; n < accelerations.size(); n++) std::cout << accelerations[n] << ' ';
  std::cout << std::endl;
  for (int count; std::cin >> count;) {
    const std::clock_t start = std::clock();
    for (int n = 0; n < count; n++) solve();
    std::cout << 1e3 * (std::clock() - start) / CLOCKS_PER_SEC / count << std::endl;
  }
}
