#include "bindings/bindings.hpp"

PYBIND11_MODULE(_core, module, pybind11::mod_gil_not_used()) {
  module.doc() = "The compiled core of Ferrolith. Private: use the package's own classes.";
  ferrolith::bindings::register_batch(module);
  ferrolith::bindings::register_section(module);
  ferrolith::bindings::register_member(module);
}
