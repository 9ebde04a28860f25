// Prints where libsdformat has each link's mass and each joint's axis, in the frame of the top model.
#include <iostream>
#include <sdf/sdf.hh>

using Pose = ignition::math::Pose3d;

template <class Part> Pose poseOf(const Part *part, const Pose &model) {
  Pose pose;
  if (!part->SemanticPose().Resolve(pose, "__model__").empty()) std::exit(1);
  return model * pose;
}

void print(const sdf::Model *model, const Pose &place, const std::string &prefix) {
  for (uint64_t k = 0; k < model->LinkCount(); ++k) {
    auto link = model->LinkByIndex(k);
    auto inertial = link->Inertial();
    inertial.SetPose(poseOf(link, place) * inertial.Pose());
    std::cout << prefix << link->Name() << ' ' << inertial.MassMatrix().Mass();
    for (int i = 0; i < 3; ++i) std::cout << ' ' << inertial.Pose().Pos()[i];
    for (int i = 0; i < 9; ++i) std::cout << ' ' << inertial.Moi()(i / 3, i % 3);
    std::cout << '\n';
  }
  for (uint64_t k = 0; k < model->JointCount(); ++k) {
    auto joint = model->JointByIndex(k);
    ignition::math::Vector3d axis;
    if (!joint->Axis(0)->ResolveXyz(axis).empty()) std::exit(1);
    Pose pose = poseOf(joint, place);
    std::cout << prefix << joint->Name();
    for (auto vector : {pose.Pos(), pose.Rot() * axis})
      for (int i = 0; i < 3; ++i) std::cout << ' ' << vector[i];
    std::cout << '\n';
  }
  for (uint64_t k = 0; k < model->ModelCount(); ++k) {
    auto inner = model->ModelByIndex(k);
    print(inner, poseOf(inner, place), prefix + inner->Name() + "::");
  }
}

int main(int, char **arguments) {
  sdf::Root root;
  auto errors = root.Load(arguments[1]);
  for (auto &error : errors) std::cerr << error << '\n';
  if (!errors.empty()) return 1;
  std::cout.precision(17);
  print(root.Model(), Pose(), "");
}
