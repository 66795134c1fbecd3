// Materials and sections that several tests use.
#pragma once

#include <ferrolith.hpp>
#include <limits>
#include <vector>

namespace fl = ferrolith::v1;

constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
constexpr double kInfinity = std::numeric_limits<double>::infinity();
// C25/30 of DBN V.2.6-98.
constexpr std::array<double, 5> kCoefficients{2.7404, -2.7649, 1.3416, -0.35004, 0.03295};

inline fl::Law concrete() { return fl::Law::parabola_rectangle(20, 0.002, 0.0035); }
inline fl::Law steel() { return fl::Law::elastic_plastic(200e3, 435, 0.045); }

inline std::vector<fl::Point> box(double left, double bottom, double right, double top) {
  return {{left, bottom}, {right, bottom}, {right, top}, {left, top}};
}

inline fl::Builder plain(const fl::Law& law = concrete()) {
  fl::Builder builder;
  builder.add_polygon(law, box(-150, 0, 150, 500));
  return builder;
}

inline fl::Section beam() { return fl::Section(plain().add_bar(steel(), {0, 50}, 1257)); }
