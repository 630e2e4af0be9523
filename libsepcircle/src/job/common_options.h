/// The options that several commands list. A command replaces the help of one that means something else
/// there.
#pragma once

#include "job/request.h"

namespace sepcircle::job::options {

using enum Option::Type;
using enum Option::Scope;

// clang-format off
inline constexpr Option all{"all", flag, "", "Find every local maximum",
    "Give every circle that is larger than those centred near it, and not only the largest of them."};
inline constexpr Option top{"top", integer, "N", "Number of circles",
    "Give the largest circle of each of this many gaps, from the largest down."};
inline constexpr Option min_radius{"min-radius", radius, "R", "Minimum radius",
    "Leave out circles that are smaller than this."};
inline constexpr Option max_radius{"max-radius", radius, "R", "Maximum radius",
    "Stop growing a circle at this radius. Its status is then capped."};
inline constexpr Option clearance{"clearance", distance, "D", "Clearance",
    "Keep circles this far from every obstacle. It does not apply to the outline of --within."};
inline constexpr Option clearance_field{"clearance-field", obstacle_field, "FIELD", "Clearance field",
    "Take each obstacle's own clearance from this field. A null takes --clearance.", advanced, &Request::clearance_field};
inline constexpr Option margin{"margin", distance, "D", "Margin",
    "Leave at least this distance between the feature and the edge of its circle."};
inline constexpr Option disjoint{"disjoint", flag, "", "Circles must not overlap",
    "Serve the features one by one, and make each circle an obstacle to those that follow.", solving, {}, true};
inline constexpr Option spacing{"spacing", distance, "D", "Spacing",
    "Keep circles at least this far from each other."};
inline constexpr Option solid{"solid", flag, "", "Obstacle polygons are solid",
    "Keep circles out of obstacle polygons. Otherwise only their outlines are obstacles.", solving, &Request::solid};
inline constexpr Option outlines{"outlines", flag, "", "Obstacle polygons are outlines",
    "Confirm that circles may lie inside obstacle polygons, so that no warning is given.", advanced, &Request::outlines};
inline constexpr Option within{"within", region, "DATASET", "Keep circles within",
    "Keep the whole of each circle within these polygons.", solving, &Request::within};
inline constexpr Option group_by{"group-by", inside_field, "FIELD", "Group features by",
    "Treat the features that have the same value in this field as one.", solving, &Request::group_by, true};
inline constexpr Option whole{"whole", flag, "", "Treat all features as one",
    "Give one answer for the whole layer, and not one for each feature.", solving, &Request::whole, true};
inline constexpr Option both{"both", flag, "", "Also swap the two layers",
    "With --whole, add a row for the circle that holds the obstacles and avoids the features.", advanced, &Request::both};
inline constexpr Option geometry{"geometry", choice, "circle|polygon|center", "Output geometry",
    "Choose what stands for a circle. The default is a true circle where the output can hold one, or else a polygon.",
    advanced, &Request::geometry};
inline constexpr Option threads{"threads", integer, "N", "Threads",
    "Use this many threads. The default is one for each core, and the result does not depend on it.", advanced};
// clang-format on

}  // namespace sepcircle::job::options
