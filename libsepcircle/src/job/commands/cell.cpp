/// The command `cell`: the face of the obstacles' arrangement that holds each feature.
#include "sepcircle/cell.h"

#include "job/query/solver.h"
#include "job/request/common_options.h"
#include "shapes/results.h"
#include "work/derived_cache.h"
#include "work/stop.h"

namespace sepcircle::job::cell_command {
namespace {

class Cells final : public Solver {
 public:
  using Solver::Solver;

  void solve(Task& task) const override {
    const CellSolution solution = task.shape ? find_cell(vertices(*task.shape), *context.obstacles->index,
                                                         {wants_pieces_, task.ignored})
                                             : CellSolution{Status::invalid};
    task.status = solution.status;
    if (solution.cell) task.state = solution.cell;
    if (solution.blocker) task.blocker = context.obstacles->origins.origin(*solution.blocker);
    task.rows.push_back({{or_null(task.fid),
                          to_string(solution.status),
                          task.blocker ? Value{task.blocker->fid} : Value{},
                          {}}});
    if (solution.status == Status::ok) task.rows.front().geometry = draw(solution.cell);
  }

  /// Numbers the distinct cells in the order that they are met, and gives the pieces of each once.
  void finish(Task& task, std::int64_t /*rows_before*/) override {
    if (!task.state.has_value() || task.rows.empty()) return;
    const auto& cell = std::any_cast<const std::shared_ptr<const Cell>&>(task.state);
    // Many features share one object, which may be as large as the layer, so it is hashed only once.
    task.rows.front().values.back() = ids_by_object_.get(cell, [&] {
      const auto [entry, is_new] = ids_.try_emplace(fingerprint_of_pieces(*cell), std::ssize(ids_) + 1);
      if (is_new && wants_pieces_)
        context.workers->run([&, id = entry->second] { task.details = pieces_of(*cell, id); });
      return entry->second;
    });
  }

  [[nodiscard]] bool gives_one_row() const override { return true; }

 private:
  [[nodiscard]] RowGeometry draw(const std::shared_ptr<const Cell>& cell) const {
    const auto make = [&] { return draw_cell(*cell, context.frame.earth); };
    return context.frame.earth ? drawings_.get(cell, make) : make();
  }

  [[nodiscard]] std::vector<Row> pieces_of(const Cell& cell, std::int64_t cell_id) const {
    std::vector<Row> rows;
    const auto add = [&](std::string_view role, const std::vector<CellPiece>& pieces) {
      for (const CellPiece& piece : pieces) {
        const Origin origin = context.obstacles->origins.origin(piece.feature).value();
        rows.push_back({{cell_id, role, origin.fid, origin.layer}, Line{piece.a, piece.b}});
      }
    };
    add("shell", cell.shell);
    for (const auto& hole : cell.holes) add("hole", hole);
    add("dangling", cell.dangling);
    add("point", cell.points);
    if (!context.frame.earth) return rows;
    parallel_for(rows.size(), [&](std::size_t first, std::size_t last) {
      for (; first < last; ++first) {
        check_stop();
        Line& line = std::get<Line>(*rows[first].geometry);
        line = draw_line(line.front(), line.back(), context.frame.earth);
      }
    });
    return rows;
  }

  const bool wants_pieces_ = request.wants_details();
  DerivedCache<Cell, RowGeometry> drawings_;
  DerivedCache<Cell, std::int64_t> ids_by_object_;
  std::map<Fingerprint, std::int64_t> ids_;
};

std::string_view reason(const Task& task, const Context& /*context*/) {
  return task.status == Status::unbounded ? "the obstacles do not enclose the feature"
                                          : "an obstacle divides the feature, or lies along it";
}

}  // namespace

Command describe() {
  using enum FieldType;
  const Field cell_id{"cell_id", big_integer, "A number from 1, which is the same wherever the cell is."};
  return {
      .name = "cell",
      .title = "Cell round each feature",
      .summary = "The area round each feature that the obstacles enclose",
      .help = "Use it to find the block round each house, or the paddock round each trough.",
      .example = "houses.shp streets.shp blocks.gpkg",
      .tags = "block,enclosure,face,polygonize,paddock,arrangement",
      .result = "Cells",
      .input = Command::Input::vertices,
      .obstacles = Command::Obstacles::required,
      .options = {options::group_by, options::whole},
      .reason = reason,
      .table =
          {"cells",
           {inside_id_field,
            {"status", text,
             "One of ok, unbounded (the cell is open), not_separable (the feature lies in several cells), "
             "empty (it has no geometry) and invalid (its geometry cannot be used)."},
            {"blocker_id", big_integer, "For not_separable, the id of an obstacle that divides the feature."},
            cell_id},
           GeometryType::polygon,
           {Style::Look::areas}},
      .details = {{{"pieces", Option::Type::flag, "", "Pieces of the cells",
                    "Also write each edge and point of the cells, with the obstacle that it comes from."},
                   {"pieces",
                    {cell_id,
                     {"role", text, "One of shell, hole, dangling and point."},
                     {"source_id", big_integer, "The id of the obstacle that it is part of."},
                     {"layer", text, "The name of that obstacle's layer."}},
                    GeometryType::line}}},
      .has_one_answer = true,
      .measures = false,
      .make_solver = make<Cells>};
}

}  // namespace sepcircle::job::cell_command
