/* The C interface, from C. */
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sepcircle/sepcircle_c.h"

static void expect(int holds, const char* claim, int line) {
  if (holds) return;
  fprintf(stderr, "line %d: %s (last error: %s)\n", line, claim, sepcircle_error());
  exit(1);
}

#define EXPECT(claim) expect((claim), #claim, __LINE__)
#define SUCCEEDS(call) EXPECT((call) == SEPCIRCLE_OK)
#define REFUSES(call, cause) EXPECT((call) == SEPCIRCLE_BAD_INPUT && strstr(sepcircle_error(), cause) != NULL)

static sepcircle_layer* points(const char* name, size_t count, const double* xy) {
  sepcircle_layer* layer = NULL;
  SUCCEEDS(sepcircle_layer_from_coordinates(name, count, NULL, NULL, NULL, NULL, xy, &layer));
  return layer;
}

/* Its inscribed circle is at (3, 3), of radius 3. */
static sepcircle_layer* triangle(void) {
  const double xy[] = {0, 0, 12, 0, 0, 9};
  const int64_t vertex_starts[] = {0, 3};
  const uint8_t dimension = 2;
  sepcircle_layer* layer = NULL;
  SUCCEEDS(sepcircle_layer_from_coordinates("fence", 1, NULL, &dimension, NULL, vertex_starts, xy, &layer));
  return layer;
}

static sepcircle_job* job_for(const char* command, sepcircle_layer* inside, sepcircle_layer* obstacles) {
  sepcircle_job* job = NULL;
  SUCCEEDS(sepcircle_job_create(command, &job));
  if (inside != NULL) SUCCEEDS(sepcircle_job_add_layer(job, "inside", inside));
  if (obstacles != NULL) SUCCEEDS(sepcircle_job_add_layer(job, "obstacles", obstacles));
  return job;
}

static const sepcircle_column* column(const sepcircle_result* result, size_t table, const char* name) {
  const sepcircle_column* found = NULL;
  for (size_t i = 0; (found = sepcircle_result_column(result, table, i)) != NULL; ++i) {
    if (strcmp(found->name, name) == 0) break;
  }
  EXPECT(found != NULL);
  return found;
}

static int has_text(const sepcircle_column* text, size_t row, const char* wanted) {
  return text->is_set[row] && strcmp(text->texts[text->integers[row]], wanted) == 0;
}

static double first_radius(const sepcircle_job* job) {
  sepcircle_result* result = NULL;
  SUCCEEDS(sepcircle_job_run(job, NULL, NULL, &result));
  const double radius = column(result, 0, "radius")->reals[0];
  sepcircle_result_destroy(result);
  return radius;
}

static void gives_columns_after_its_inputs_are_destroyed(void) {
  const double xy[] = {2, 4, 50, 50, NAN, 0};
  const int64_t ids[] = {70, 80, 90};
  sepcircle_layer* wells = points("wells", 3, xy);
  sepcircle_layer* fence = triangle();
  SUCCEEDS(sepcircle_layer_set_ids(wells, ids));
  sepcircle_job* job = job_for("largest", wells, fence);
  sepcircle_layer_destroy(wells);
  sepcircle_layer_destroy(fence);
  SUCCEEDS(sepcircle_job_set_option(job, "contacts", "YES"));
  SUCCEEDS(sepcircle_job_set_option(job, "geometry", "circle"));
  sepcircle_result* result = NULL;
  SUCCEEDS(sepcircle_job_run(job, NULL, NULL, &result));
  sepcircle_job_destroy(job);

  const sepcircle_column* status = column(result, 0, "status");
  EXPECT(status->size == 3 && has_text(status, 0, "ok") && has_text(status, 1, "unbounded") &&
         has_text(status, 2, "invalid"));
  EXPECT(column(result, 0, "radius")->reals[0] == 3 && !column(result, 0, "radius")->is_set[1]);
  EXPECT(column(result, 0, "inside_id")->integers[2] == 90 &&
         column(result, 0, "position")->integers[2] == 2);
  const sepcircle_column* geometry = column(result, 0, "geometry");
  uint32_t type = 0;
  memcpy(&type, (const char*)geometry->wkb + 1, sizeof type);
  EXPECT(type == 10 && geometry->integers[1] == 9 + 9 + 5 * 16 &&
         geometry->integers[3] == geometry->integers[1]);
  EXPECT(column(result, 1, "layer")->size == 3 && has_text(column(result, 1, "layer"), 2, "fence"));
  EXPECT(strstr(sepcircle_result_warning(result, 0), "feature 90 of wells") != NULL);
  EXPECT(sepcircle_result_warning(result, 1) == NULL && sepcircle_result_column(result, 3, 0) == NULL);
  EXPECT(has_text(column(result, 2, "status"), 0, "ok") && column(result, 2, "count")->integers[0] == 1);
  EXPECT(strncmp(sepcircle_result_summary(result), "1 ok, ", 6) == 0 &&
         sepcircle_result_summary(NULL) == NULL);
  EXPECT(strstr(sepcircle_without_secrets("no PG:password=Madeup42", "PG:password=Madeup42"), "Madeup") ==
         NULL);
  EXPECT(sepcircle_without_secrets(NULL, "a.gpkg") == NULL);
  EXPECT(column(result, 0, "rank")->bits == 32 && column(result, 1, "geometry")->geometry_type == 1);
  sepcircle_result_destroy(result);
}

static void reads_wkb(void) {
  /* A big-endian line from (0, 0) to (0, 2), no geometry, and a line that is cut short. */
  unsigned char wkb[41 + 9] = {0, 0, 0, 0, 2, 0, 0, 0, 2};
  wkb[33] = 0x40;
  memcpy(wkb + 41, wkb, 9);
  const int64_t starts[] = {0, 41, 41, 50};
  sepcircle_layer* lines = NULL;
  SUCCEEDS(sepcircle_layer_from_wkb("lines", 3, starts, wkb, &lines));
  sepcircle_job* job = job_for("enclosing", lines, NULL);
  sepcircle_result* result = NULL;
  SUCCEEDS(sepcircle_job_run(job, NULL, NULL, &result));
  EXPECT(column(result, 0, "radius")->reals[0] == 1 && column(result, 0, "center_y")->reals[0] == 1);
  EXPECT(has_text(column(result, 0, "status"), 1, "empty") &&
         has_text(column(result, 0, "status"), 2, "invalid"));
  sepcircle_result_destroy(result);

  SUCCEEDS(sepcircle_layer_parts_as(lines, 0, &result));
  EXPECT(column(result, 0, "position")->size == 1 && column(result, 0, "geometry")->integers[1] == 41);
  sepcircle_result_destroy(result);

  const int64_t run_starts[] = {0, 4};
  const uint8_t line = 1;
  const double triangle[] = {0, 0, 4, 0, 0, 3, 0, 0};
  sepcircle_layer* outline = NULL;
  SUCCEEDS(sepcircle_layer_from_coordinates("outline", 1, NULL, &line, NULL, run_starts, triangle, &outline));
  SUCCEEDS(sepcircle_layer_parts_as(outline, SEPCIRCLE_AS_AREAS, &result));
  /* A polygon's WKB has a count of rings that a line's lacks. */
  EXPECT(column(result, 0, "geometry")->integers[1] == 13 + 64);
  sepcircle_result_destroy(result);
  sepcircle_layer_destroy(outline);

  const sepcircle_crs sphere = {"a sphere", "geographic", 1, 1000, 0, NULL, NULL};
  const sepcircle_crs placeholder = {"Undefined geographic SRS", "geographic", 1, 1000, 0, NULL, NULL};
  sepcircle_meaning meaning = SEPCIRCLE_LENGTHS;
  SUCCEEDS(sepcircle_crs_meaning(&placeholder, &meaning));
  EXPECT(meaning == SEPCIRCLE_NO_CRS);
  SUCCEEDS(sepcircle_crs_meaning(&sphere, &meaning));
  EXPECT(meaning == SEPCIRCLE_ANGLES);
  SUCCEEDS(sepcircle_job_set_crs(job, &sphere));
  EXPECT(fabs(first_radius(job) - 1000 * acos(-1) / 180) < 1e-6);
  sepcircle_job_destroy(job);
  sepcircle_layer_destroy(lines);
}

static int doubled(void* user, size_t count, double* xy) {
  (void)user;
  for (size_t i = 0; i < 2 * count; ++i) xy[i] *= 2;
  return 1;
}

static void takes_a_layers_clearance_and_an_output_crs(void) {
  const double xy[] = {3, 3};
  const sepcircle_crs grid = {"a grid", "engineering", 1, 0, 0, NULL, NULL};
  sepcircle_layer* well = points("well", 1, xy);
  sepcircle_layer* fence = triangle();
  sepcircle_job* job = job_for("centered", well, NULL);
  sepcircle_result* result = NULL;
  SUCCEEDS(sepcircle_job_add_layer(job, "obstacles|clearance=50cm", fence));
  SUCCEEDS(sepcircle_job_set_option(job, "geometry", "center"));
  SUCCEEDS(sepcircle_job_set_crs(job, &grid));
  REFUSES(sepcircle_job_set_option(job, "output-crs", "EPSG:4326"), "set_output_crs");
  REFUSES(sepcircle_job_set_output_projection(job, doubled, NULL), "no output CRS");
  SUCCEEDS(sepcircle_job_set_output_crs(job, &grid, doubled, NULL));
  SUCCEEDS(sepcircle_job_run(job, NULL, NULL, &result));
  double x = 0;
  memcpy(&x, (const char*)column(result, 0, "geometry")->wkb + 5, sizeof x);
  EXPECT(column(result, 0, "radius")->reals[0] == 2.5 && column(result, 0, "center_x")->reals[0] == 3 &&
         x == 6);
  sepcircle_result_destroy(result);
  sepcircle_job_destroy(job);
  sepcircle_layer_destroy(fence);
  sepcircle_layer_destroy(well);
}

static void knows_a_feature_by_its_identity(void) {
  const double xy[] = {5, 0, -5, 0, 0, 5, 0, -5, 1, 0};
  const int64_t starts[] = {0, 1, 2, 3, 4, 5};
  sepcircle_layer* posts = points("posts", 5, xy);
  sepcircle_layer* last = points("last", 1, xy + 8);
  SUCCEEDS(sepcircle_layer_set_identities(posts, starts, "abcde"));
  SUCCEEDS(sepcircle_layer_set_identities(last, starts, "e"));
  sepcircle_job* job = job_for("largest", last, NULL);
  SUCCEEDS(sepcircle_job_add_layer(job, "own-obstacles", posts));
  EXPECT(first_radius(job) == 5);
  sepcircle_job_destroy(job);
  sepcircle_layer_destroy(last);
  sepcircle_layer_destroy(posts);
}

/* Exact arithmetic keeps numbers for each thread, which must be freed safely as it ends. */
static void* solve_a_square(void* unused) {
  const double xy[] = {0, 0, 3, 1, 2, 4, -1, 3};
  const int64_t vertex_starts[] = {0, 4};
  const uint8_t dimension = 2;
  sepcircle_layer* square = NULL;
  SUCCEEDS(sepcircle_layer_from_coordinates("square", 1, NULL, &dimension, NULL, vertex_starts, xy, &square));
  sepcircle_job* job = job_for("inscribed", square, NULL);
  SUCCEEDS(sepcircle_job_set_option(job, "threads", "1"));
  EXPECT(first_radius(job) == sqrt(10) / 2);
  sepcircle_job_destroy(job);
  sepcircle_layer_destroy(square);
  return unused;
}

static void outlives_many_threads(void) {
  for (int round = 0; round < 50; ++round) {
    pthread_t threads[4];
    for (int i = 0; i < 4; ++i) EXPECT(pthread_create(&threads[i], NULL, solve_a_square, NULL) == 0);
    for (int i = 0; i < 4; ++i) EXPECT(pthread_join(threads[i], NULL) == 0);
  }
}

static void* solve_often(void* job) {
  for (int i = 0; i < 200; ++i) EXPECT(first_radius(job) == 1);
  return NULL;
}

static void keeps_an_index_only_while_it_is_right(void) {
  const double xy[] = {3, 3};
  const int64_t starts[] = {0, 1};
  sepcircle_layer* well = points("well", 1, xy);
  sepcircle_layer* fence = triangle();
  SUCCEEDS(sepcircle_layer_set_field(fence, "width", starts, "2"));
  sepcircle_job* plain = job_for("largest", well, fence);
  sepcircle_job* wide = job_for("largest", well, fence);
  SUCCEEDS(sepcircle_job_set_option(wide, "clearance-field", "width"));
  sepcircle_index* index = NULL;
  SUCCEEDS(sepcircle_index_create(&index));
  SUCCEEDS(sepcircle_job_set_index(plain, index));
  SUCCEEDS(sepcircle_job_set_index(wide, index));
  EXPECT(sepcircle_index_builds(index) == 0);
  EXPECT(first_radius(plain) == 3 && first_radius(plain) == 3 && sepcircle_index_builds(index) == 1);
  EXPECT(first_radius(wide) == 1 && sepcircle_index_builds(index) == 2);
  sepcircle_index_destroy(index);
  pthread_t other = 0;
  EXPECT(pthread_create(&other, NULL, solve_often, wide) == 0);
  for (int i = 0; i < 200; ++i) EXPECT(first_radius(plain) == 3);
  EXPECT(pthread_join(other, NULL) == 0);
  SUCCEEDS(sepcircle_job_set_option(plain, "clearance", "0.5"));
  EXPECT(first_radius(plain) == 2.5);
  REFUSES(sepcircle_layer_set_field(fence, "width", starts, "1"), "fence has been given to a job");
  sepcircle_job_destroy(plain);
  sepcircle_job_destroy(wide);
  sepcircle_layer_destroy(well);
  sepcircle_layer_destroy(fence);
}

/* Writes a point as WKB, in this machine's byte order. */
static void write_point(double x, double y, unsigned char* wkb) {
  const uint32_t type = 1;
  const double xy[] = {x, y};
  wkb[0] = *(const unsigned char*)&type;
  memcpy(wkb + 1, &type, sizeof type);
  memcpy(wkb + 5, xy, sizeof xy);
}

static void* ask_often(void* query) {
  sepcircle_result* result = NULL;
  unsigned char wkb[21];
  for (int i = 0; i < 500; ++i) {
    write_point(i % 2 == 0 ? 3 : 30, 3, wkb);
    SUCCEEDS(sepcircle_query_solve(query, wkb, sizeof wkb, &result));
    EXPECT(column(result, 0, "status")->size == 1);
    EXPECT(i % 2 == 0 ? column(result, 0, "radius")->reals[0] == 3
                      : has_text(column(result, 0, "status"), 0, "unbounded"));
  }
  sepcircle_result_destroy(result);
  return NULL;
}

static void answers_one_feature_at_a_time(void) {
  sepcircle_layer* fence = triangle();
  sepcircle_job* job = job_for("largest", NULL, fence);
  sepcircle_query* query = NULL;
  SUCCEEDS(sepcircle_job_set_option(job, "explain", "YES"));
  SUCCEEDS(sepcircle_query_create(job, &query));
  pthread_t others[3];
  for (size_t i = 0; i < 3; ++i) EXPECT(pthread_create(&others[i], NULL, ask_often, query) == 0);
  for (size_t i = 0; i < 3; ++i) EXPECT(pthread_join(others[i], NULL) == 0);

  sepcircle_result* result = NULL;
  SUCCEEDS(sepcircle_query_solve(query, "no WKB", 6, &result));
  EXPECT(has_text(column(result, 0, "status"), 0, "invalid") &&
         strstr(sepcircle_result_warning(result, 0), "WKB") != NULL);
  SUCCEEDS(sepcircle_query_solve(query, NULL, 0, &result));
  EXPECT(has_text(column(result, 0, "reason"), 0, "the feature has no geometry") &&
         sepcircle_result_warning(result, 0) == NULL);
  sepcircle_query_destroy(query);

  SUCCEEDS(sepcircle_job_set_option(job, "disjoint", "YES"));
  REFUSES(sepcircle_query_create(job, &query), "--disjoint ties features together");
  SUCCEEDS(sepcircle_job_set_option(job, "contacts", "YES"));
  REFUSES(sepcircle_query_create(job, &query), "--contacts needs a second table");
  SUCCEEDS(sepcircle_job_add_layer(job, "inside", fence));
  REFUSES(sepcircle_query_create(job, &query), "no inside layer");
  sepcircle_result_destroy(result);
  sepcircle_job_destroy(job);
  sepcircle_layer_destroy(fence);
}

static void lends_its_rules(void) {
  const char* names[] = {"radius", "Radius", "name", "radius_2"};
  const char* const* chosen = sepcircle_copied_names(4, names, 1);
  EXPECT(strcmp(chosen[0], "Radius_3") == 0 && strcmp(chosen[2], "radius_2") == 0 && chosen[3] == NULL);
  sepcircle_crs crs;
  SUCCEEDS(sepcircle_crs_from_projjson(
      "{\"type\":\"GeographicCRS\",\"name\":\"Ball\",\"datum\":{\"ellipsoid\":{\"radius\":1000}},"
      "\"coordinate_system\":{\"subtype\":\"ellipsoidal\",\"axis\":[{\"unit\":\"degree\"}]}}",
      &crs));
  EXPECT(strcmp(crs.kind, "geographic") == 0 && crs.unit == 1 && crs.semi_major_axis == 1000 &&
         crs.flattening == 0);
  REFUSES(sepcircle_crs_from_projjson("EPSG:4326", &crs), "not valid PROJJSON");
  EXPECT(strstr(sepcircle_description(), "{\"name\":\"radius\",\"type\":\"real\"") != NULL);
}

static int allow_some_reports(void* left, double share) {
  EXPECT(share >= 0 && share <= 1);
  return --*(int*)left >= 0;
}

static void can_be_cancelled_within_one_search(void) {
  const size_t side = 400;
  double* xy = malloc(2 * side * side * sizeof(double));
  for (size_t i = 0; i < 2 * side * side; ++i) xy[i] = (double)(i % 2 == 0 ? i / 2 % side : i / 2 / side);
  sepcircle_layer* grid = points("grid", side * side, xy);
  free(xy);
  sepcircle_job* job = job_for("empty", NULL, grid);
  SUCCEEDS(sepcircle_job_set_option(job, "all", "YES"));
  for (int allowed = 0; allowed < 2; ++allowed) {
    int left = allowed;
    sepcircle_result* result = NULL;
    EXPECT(sepcircle_job_run(job, allow_some_reports, &left, &result) == SEPCIRCLE_CANCELLED &&
           result == NULL);
  }
  sepcircle_job_destroy(job);
  sepcircle_layer_destroy(grid);
}

static void names_the_cause_of_each_failure(void) {
  const double xy[] = {INFINITY, 0};
  const int64_t falling[] = {0, -1};
  const uint8_t dimension = 4;
  const sepcircle_crs odd = {"odd", "polar", 1, 0, 0, NULL, NULL};
  sepcircle_layer* layer = NULL;
  sepcircle_job* job = NULL;
  sepcircle_result* result = NULL;
  REFUSES(sepcircle_layer_from_wkb("a", 1, falling, "", &layer), "never fall");
  REFUSES(sepcircle_layer_from_wkb("a", 1, NULL, "", &layer), "null");
  REFUSES(sepcircle_layer_from_wkb(NULL, 0, NULL, "", &layer), "null");
  REFUSES(sepcircle_layer_from_wkb("a", SIZE_MAX, falling, "", &layer), "count");
  REFUSES(sepcircle_layer_from_coordinates("a", 1, NULL, &dimension, NULL, NULL, xy, &layer), "dimension");
  REFUSES(sepcircle_layer_from_coordinates("a", 1, NULL, NULL, NULL, NULL, NULL, &layer), "null");
  REFUSES(sepcircle_job_create("biggest", &job), "no command 'biggest'");
  EXPECT(layer == NULL && job == NULL);

  layer = points("masts", 1, xy);
  job = job_for("empty", NULL, NULL);
  REFUSES(sepcircle_job_set_option(job, "overwrite", "YES"), "no option 'overwrite'");
  REFUSES(sepcircle_job_set_option(job, "margin", "1"), "does not apply");
  REFUSES(sepcircle_job_set_option(job, "top", "many"), "whole number");
  REFUSES(sepcircle_job_add_layer(job, "inside", layer), "no role 'inside'");
  REFUSES(sepcircle_job_set_crs(job, &odd), "kind");
  REFUSES(sepcircle_job_run(job, NULL, NULL, &result), "needs an obstacle layer");
  SUCCEEDS(sepcircle_job_add_layer(job, "obstacles", layer));
  REFUSES(sepcircle_job_run(job, NULL, NULL, &result), "obstacle 0 of masts");
  REFUSES(sepcircle_job_run(job, NULL, NULL, &result), "obstacle 0 of masts");
  sepcircle_job_destroy(job);
  sepcircle_layer_destroy(layer);
  sepcircle_result_destroy(result);
}

int main(void) {
  EXPECT(strcmp(sepcircle_version(), SEPCIRCLE_VERSION) == 0);
  SUCCEEDS(sepcircle_self_check());
  EXPECT(strstr(sepcircle_description(), "\"max-radius\"") != NULL);
  gives_columns_after_its_inputs_are_destroyed();
  reads_wkb();
  knows_a_feature_by_its_identity();
  takes_a_layers_clearance_and_an_output_crs();
  outlives_many_threads();
  keeps_an_index_only_while_it_is_right();
  answers_one_feature_at_a_time();
  lends_its_rules();
  can_be_cancelled_within_one_search();
  names_the_cause_of_each_failure();
  return 0;
}
