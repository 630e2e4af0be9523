/// The options that several commands list. A command replaces the help of one that means something else
/// there.
#pragma once

#include "job/request/request.h"

namespace sepcircle::job::options {

using enum Option::Type;
using enum Option::Scope;

/// Each function below checks the rule of the option that it is named for.
void check_top(const Request& request);
void check_max_radius(const Request& request);
void check_disjoint(const Request& request);
void check_solid(const Request& request);
void check_whole(const Request& request);
void check_bridge(const Request& request);
void check_x_field(const Request& request);

// clang-format off
inline constexpr Option all{"all", flag, "", "Find every local maximum",
    "Find every circle that is larger than those centred near it, and not only the largest of them."};
inline constexpr Option top = Option{"top", integer, "N", "Number of circles",
    "Find the largest circle of each of this many gaps, from the largest down. They may overlap."}.with_rule(check_top);
inline constexpr Option min_radius{"min-radius", radius, "R", "Minimum radius",
    "Leave out circles that are smaller than this."};
inline constexpr Option max_radius = Option{"max-radius", radius, "R", "Maximum radius",
    "Stop growing a circle at this radius. Its status is then capped."}.with_rule(check_max_radius);
inline constexpr Option clearance{"clearance", distance, "D", "Clearance",
    "Keep circles this far from every obstacle. It does not apply to the outline of --within."};
inline constexpr Option edge_clearance{"edge-clearance", distance, "D", "Clearance at the edge",
    "Keep circles this far from the outline of --within."};
inline constexpr Option clearance_field{"clearance-field", obstacle_field, "FIELD", "Clearance field",
    "Take each obstacle's own clearance from this field, in its layer's units. Any that has none needs --clearance.", solving, &Request::clearance_field};
inline constexpr Option margin{"margin", distance, "D", "Margin",
    "Leave at least this distance between the feature and the edge of its circle."};
inline constexpr Option disjoint = Option{"disjoint", flag, "", "Circles must not overlap",
    "Serve the features one by one, and make each circle an obstacle to those that follow.", solving, {}, true}.with_rule(check_disjoint);
inline constexpr Option spacing{"spacing", distance, "D", "Spacing",
    "Keep circles at least this far from each other."};
inline constexpr Option solid = Option{"solid", flag, "", "No polygon is a fence",
    "Keep out of even an obstacle polygon that holds the feature. Otherwise such a one is a fence round the feature "
    "of largest, centered, smallest or cell.", solving, &Request::solid}.with_rule(check_solid);
inline constexpr Option outlines{"outlines", flag, "", "Obstacle polygons are outlines",
    "Take only the outlines of obstacle polygons for obstacles, so that the result may lie inside them.", solving, &Request::outlines};
inline constexpr Option within{"within", region, "DATASET", "Keep the result within",
    "Keep the whole of each circle within these polygons.", solving, &Request::within};
inline constexpr Option group_by{"group-by", inside_field, "FIELD", "Group features by",
    "Treat the features that have the same value in this field as one.", solving, &Request::group_by, true};
inline constexpr Option whole = Option{"whole", flag, "", "Treat all features as one",
    "Find one answer for the whole layer, and not one for each feature.", solving, &Request::whole, true}.with_rule(check_whole);
inline constexpr Option geometry{"geometry", choice, "circle|polygon|center|radius", "Output geometry",
    "Choose what stands for a circle; radius is a line from its centre to its first contact. "
    "The default is a polygon, which holds the feature and enters no obstacle.",
    solving, &Request::geometry};
inline constexpr Option fields{"fields", inside_fields, "A,B", "Attributes to copy",
    "Copy only these attributes of the features, or none if the list is empty. The default is all."};
inline constexpr Option output_crs{"output-crs", crs, "CRS", "Output CRS",
    "Reproject the geometry to this CRS, with circles as polygons. The fields stay as they are.", solving, &Request::output_crs};
inline constexpr Option bridge = Option{"bridge", distance, "D", "Bridge gaps narrower than",
    "With --whole or --group-by, first close the gaps under this wide between the polygons, such as farm tracks. The default closes only hairlines."}.with_rule(check_bridge);
inline constexpr Option connect{"connect", flag, "", "Connect adjoining polygons",
    "Take polygons that adjoin as one ground, and cut its lines where they pass from one to the next. Each line keeps its own polygon's attributes.", solving, {}, true};
inline constexpr Option tolerance{"tolerance", radius, "D", "Tolerance",
    "Let the chords of a curve stray this far. The default is 1% of the distance to the outline."};
inline constexpr Option threads{"threads", integer, "N", "Threads",
    "Use this many threads. The default is one for each core, and the result does not depend on it."};

/// The options as they are worded for the commands that work in polygons.
namespace in_polygons {
inline constexpr Option clearance = options::clearance.with_help("Keep this far from the outline and from every obstacle.");
inline constexpr Option edge_clearance = options::edge_clearance.with_help("Keep this far from the polygons' outline, in place of --clearance.");
inline constexpr Option whole = options::whole.with_help("Work in the union of all the polygons, and not in each by itself.");
inline constexpr Option group_by = options::group_by.with_help("Work in the union of the polygons that have the same value in this field.");
}  // namespace in_polygons
// clang-format on

}  // namespace sepcircle::job::options
