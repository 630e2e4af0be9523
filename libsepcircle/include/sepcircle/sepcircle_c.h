/* The C interface: layers in, columns out. It is in libsepcircle_core, which needs neither GDAL nor GEOS.
 *
 *     sepcircle_layer_from_wkb("wells", count, starts, bytes, &wells);
 *     sepcircle_job_create("largest", &job);
 *     sepcircle_job_add_layer(job, "inside", wells);
 *     sepcircle_job_add_layer(job, "obstacles", ditches);
 *     sepcircle_job_set_option(job, "max-radius", "400");
 *     if (sepcircle_job_run(job, NULL, NULL, &result) != SEPCIRCLE_OK) puts(sepcircle_error());
 *
 * Functions copy what they are given, and handles may be destroyed in any order. Text is UTF-8. An array of
 * `starts` has an entry for each item and one for the end, from 0 up. Jobs may run on many threads at once
 * and share layers, but a handle must not be changed while another thread uses it. */
#ifndef SEPCIRCLE_C_H
#define SEPCIRCLE_C_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef _WIN32
#define SEPCIRCLE_C_API
#else
#define SEPCIRCLE_C_API __attribute__((visibility("default")))
#endif

typedef enum {
  SEPCIRCLE_OK,
  SEPCIRCLE_BAD_INPUT, /* An argument, an option or an obstacle is wrong. */
  SEPCIRCLE_FAILED,    /* A search could not finish. */
  SEPCIRCLE_CANCELLED,
  SEPCIRCLE_NO_MEMORY
} sepcircle_code;

/* Such as "2.0.0". */
SEPCIRCLE_C_API const char* sepcircle_version(void);

/* The cause of this thread's last failure. It lasts until the next. */
SEPCIRCLE_C_API const char* sepcircle_error(void);

/* Solves a few tiny cases that need each kind of exact number, and fails if this build gets one wrong on this
 * machine. Call it once after loading a core that was built elsewhere. */
SEPCIRCLE_C_API sepcircle_code sepcircle_self_check(void);

/* The commands, options, statuses and units, as JSON. Null if memory runs out. */
SEPCIRCLE_C_API const char* sepcircle_description(void);

/* A message without the passwords and tokens of a dataset that it may name. It lasts until this thread's next
 * call. Null if an argument is, or if memory runs out. */
SEPCIRCLE_C_API const char* sepcircle_without_secrets(const char* message, const char* dataset);

/* Names for the fields that an output copies, which clash with no other whatever the case of their ASCII
 * letters. The first `taken` of the names are the output's own, and the result has one for each of the rest.
 * It lasts until this thread's next call, and is null after a failure. */
SEPCIRCLE_C_API const char* const* sepcircle_copied_names(size_t count, const char* const* names,
                                                          size_t taken);

/* ---- Layers. One that a job has been given can no longer be changed. */

typedef struct sepcircle_layer sepcircle_layer;

/* A feature of no bytes has no geometry. One that is no WKB is invalid. `name` is for messages and columns.
 */
SEPCIRCLE_C_API sepcircle_code sepcircle_layer_from_wkb(const char* name, size_t count, const int64_t* starts,
                                                        const void* wkb, sepcircle_layer** layer);

/* Features are runs of parts, parts are runs of rings, and rings are runs of vertices in `xy`, which holds x
 * and y in turn. A part's dimension says what its rings are: 0 points, 1 lines, 2 a shell and its holes,
 * and 3 the same for a polygon that had heights, which may be a face of a surface. Any
 * of the `starts` may be null for runs of one, and `dimensions` for points. */
SEPCIRCLE_C_API sepcircle_code sepcircle_layer_from_coordinates(
    const char* name, size_t count, const int64_t* part_starts, const uint8_t* dimensions,
    const int64_t* ring_starts, const int64_t* vertex_starts, const double* xy, sepcircle_layer** layer);

/* An id for each feature, in place of its position. */
SEPCIRCLE_C_API sepcircle_code sepcircle_layer_set_ids(sepcircle_layer* layer, const int64_t* ids);

/* Bytes by which a feature is known among the obstacles, in place of its id. Features with equal bytes take
 * turns, so each is an obstacle to the others. */
SEPCIRCLE_C_API sepcircle_code sepcircle_layer_set_identities(sepcircle_layer* layer, const int64_t* starts,
                                                              const void* bytes);

/* A field for an option such as "clearance-field" to name. Any other is an attribute, by which a feature is
 * known among the obstacles. Empty text is null. */
SEPCIRCLE_C_API sepcircle_code sepcircle_layer_set_field(sepcircle_layer* layer, const char* name,
                                                         const int64_t* starts, const char* text);

SEPCIRCLE_C_API void sepcircle_layer_destroy(sepcircle_layer* layer);

/* ---- Jobs */

typedef struct sepcircle_job sepcircle_job;
typedef struct sepcircle_result sepcircle_result;

/* `command` is one of the description's, or "neighbours". That lists, as inside_id, source_id and layer, the
 * obstacles that a circle round each feature could touch, and a few more. Without the others, `largest` and
 * `smallest` give the same circles, provided that solids which hold the feature are kept too. */
SEPCIRCLE_C_API sepcircle_code sepcircle_job_create(const char* command, sepcircle_job** job);

/* A flag of the command without its dashes, and its value: "YES" or "NO" if it takes none. Circles are
 * polygons unless "geometry" says otherwise. */
SEPCIRCLE_C_API sepcircle_code sepcircle_job_set_option(sepcircle_job* job, const char* name,
                                                        const char* value);

/* Sets options from one text, such as "clearance=5m outlines", once the layers are added. `*crs` becomes what
 * "crs=" states, which the caller must look up and set, or is empty. It lasts until this thread's next call.
 */
SEPCIRCLE_C_API sepcircle_code sepcircle_job_set_options(sepcircle_job* job, const char* text,
                                                         const char** crs);

/* `role` is "inside", "obstacles", "own-obstacles", "other-obstacles", "within", "center-within" or
 * "through". Those for obstacles may repeat. A feature is no obstacle to itself: it is known among
 * "obstacles" by its coordinates, with its attributes or id; among "own-obstacles" by its id alone; and never
 * among "other-obstacles".
 *
 * An obstacle layer may have a clearance of its own, as in "obstacles|clearance=30". */
SEPCIRCLE_C_API sepcircle_code sepcircle_job_add_layer(sepcircle_job* job, const char* role,
                                                       sepcircle_layer* layer);

typedef struct {
  const char* name;
  /* "projected", "engineering", "geographic", "geocentric", or "spherical" for planetocentric or rotated
   * latitudes. */
  const char* kind;
  double unit;            /* In degrees if its coordinates are angles, else in metres. */
  double semi_major_axis; /* In metres. */
  double flattening;
  /* May be null. Unprojects points in place, and returns 0 if it cannot. With it a run knows a false
   * scale, and finds the seams of polygons that were cut in degrees. */
  int (*to_degrees)(void* user, size_t count, double* xy);
  void* user;
} sepcircle_crs;

/* Fills in a CRS from the PROJJSON that GDAL, PROJ and pyproj write, and leaves `to_degrees` null. The name
 * lasts until this thread's next call. */
SEPCIRCLE_C_API sepcircle_code sepcircle_crs_from_projjson(const char* projjson, sepcircle_crs* crs);

/* The CRS of all the layers. Without one they lie in a plane of unknown units. */
SEPCIRCLE_C_API sepcircle_code sepcircle_job_set_crs(sepcircle_job* job, const sepcircle_crs* crs);

/* Transforms points in place, and makes infinite any that has no image. It is called on
 * the thread that runs the job, and returns 0 if it fails. */
typedef int (*sepcircle_reproject)(void* user, size_t count, double* xy);

/* Says that a layer is in the CRS `from`, and how its points get into `to`, which must be that of its jobs.
 * Its edges keep their course. The function may be called for as long as the layer or such a job lives. */
SEPCIRCLE_C_API sepcircle_code sepcircle_layer_set_reprojection(sepcircle_layer* layer,
                                                                const sepcircle_crs* from,
                                                                const sepcircle_crs* to,
                                                                sepcircle_reproject reproject, void* user);

/* Undoes the `to_degrees` of the job's CRS. Where the scale is false, a run is refused without it. */
SEPCIRCLE_C_API sepcircle_code sepcircle_job_set_projection(sepcircle_job* job,
                                                            sepcircle_reproject from_degrees, void* user);

/* Whether the scale is false in any of the job's layers, so that a run would solve it on the ellipsoid. */
SEPCIRCLE_C_API sepcircle_code sepcircle_job_is_on_ground(const sepcircle_job* job, int* answer);

/* Makes a run reproject its geometry, as the option "output-crs" does in the other front ends. */
SEPCIRCLE_C_API sepcircle_code sepcircle_job_set_output_crs(sepcircle_job* job, const sepcircle_crs* crs,
                                                            sepcircle_reproject reproject, void* user);

/* Undoes the `to_degrees` of the output's CRS, once that is set. With it a result is cut at a world map's
 * rim. */
SEPCIRCLE_C_API sepcircle_code sepcircle_job_set_output_projection(sepcircle_job* job,
                                                                   sepcircle_reproject from_degrees,
                                                                   void* user);

typedef enum {
  SEPCIRCLE_NO_CRS, /* The CRS is a placeholder for none, as a GeoPackage's srs_id 0 is. */
  SEPCIRCLE_LENGTHS,
  SEPCIRCLE_ANGLES /* A job is then on the globe, unless it is "planar". */
} sepcircle_meaning;

/* What a job will take a CRS's coordinates for. Ask before reprojecting a layer. */
SEPCIRCLE_C_API sepcircle_code sepcircle_crs_meaning(const sepcircle_crs* crs, sepcircle_meaning* meaning);

/* Hears the fraction done at the start, at the end, and twenty times a second from a thread of its own.
 * Returns 0 to cancel. */
typedef int (*sepcircle_progress)(void* user, double fraction);

/* `progress` may be null. */
SEPCIRCLE_C_API sepcircle_code sepcircle_job_run(const sepcircle_job* job, sepcircle_progress progress,
                                                 void* user, sepcircle_result** result);

SEPCIRCLE_C_API void sepcircle_job_destroy(sepcircle_job* job);

/* ---- Indexes. Jobs and queries that are given one index read and index their obstacles only once. */

typedef struct sepcircle_index sepcircle_index;

/* Makes an index that holds nothing yet. */
SEPCIRCLE_C_API sepcircle_code sepcircle_index_create(sepcircle_index** index);

/* A run or a query of the job builds the index, unless that holds the same layers with the same CRS and
 * clearances. */
SEPCIRCLE_C_API sepcircle_code sepcircle_job_set_index(sepcircle_job* job, sepcircle_index* index);

/* How often the index has been built. */
SEPCIRCLE_C_API size_t sepcircle_index_builds(const sepcircle_index* index);

SEPCIRCLE_C_API void sepcircle_index_destroy(sepcircle_index* index);

/* ---- Queries, for callers that bring one feature at a time. A query starts no thread, and any number may
 * use it at once. Those threads call the job's callbacks too.
 *
 *     sepcircle_result* result = NULL;
 *     sepcircle_job_create("inscribed", &job);
 *     sepcircle_query_create(job, &query);
 *     while (next_lake(&wkb, &size)) sepcircle_query_solve(query, wkb, size, &result); */

typedef struct sepcircle_query sepcircle_query;

/* Checks the options and indexes the obstacles. The job must have no inside layer, no second table, and no
 * option that ties features together. A feature is known among "obstacles" by its coordinates alone. */
SEPCIRCLE_C_API sepcircle_code sepcircle_query_create(const sepcircle_job* job, sepcircle_query** query);

/* Gives table 0, with the command's fields and "geometry", and any warnings. `*result` is null, or an earlier
 * result whose memory is used again. Destroy it even after a failure. A command that reads no features
 * ignores the WKB. */
SEPCIRCLE_C_API sepcircle_code sepcircle_query_solve(const sepcircle_query* query, const void* wkb,
                                                     size_t size, sepcircle_result** result);

SEPCIRCLE_C_API void sepcircle_query_destroy(sepcircle_query* query);

/* ---- Results. What they point to lasts as long as they do. */

typedef enum { SEPCIRCLE_INTEGER, SEPCIRCLE_REAL, SEPCIRCLE_TEXT, SEPCIRCLE_WKB } sepcircle_type;

typedef struct {
  const char* name;
  sepcircle_type type;
  size_t size;
  const uint8_t* is_set;   /* 0 where the value is null. */
  const int64_t* integers; /* The values; for text, positions in `texts`; for WKB, its starts. */
  const double* reals;
  const char* const* texts; /* Each distinct one, and then null. */
  const void* wkb;
  int bits;          /* What its integers need: 32 or 64. */
  int geometry_type; /* The code in WKB of the type that it holds. */
} sepcircle_column;

/* Null past the last. Table 0 has the rows, and table 1 the command's second table. They have the command's
 * fields and "geometry". The rows also have "position", of the inside feature or a group's first, and
 * "blocker_layer"; a summary has "position" too. Table 2 has a "count" of inside features for each "status".
 * Look for a column by its name, as more may be added. */
SEPCIRCLE_C_API const sepcircle_column* sepcircle_result_column(const sepcircle_result* result, size_t table,
                                                                size_t index);

/* Null past the last. */
SEPCIRCLE_C_API const char* sepcircle_result_warning(const sepcircle_result* result, size_t index);

/* The line with which the command closes a run, such as "3 ok, 1 unbounded". */
SEPCIRCLE_C_API const char* sepcircle_result_summary(const sepcircle_result* result);

typedef enum {
  SEPCIRCLE_AS_DEGREES = 1, /* An edge that circles a parallel gains vertices, for reprojecting. */
  SEPCIRCLE_AS_AREAS = 2    /* Closed lines become polygons, as they do for a command that fills polygons. */
} sepcircle_reading;

/* The points, lines and polygons that a job takes a layer for, with arcs as lines that enclose them: a table
 * 0 of "position" and "geometry". A feature that cannot be read has no rows.
 * `readings` is 0, or any sum of those above. */
SEPCIRCLE_C_API sepcircle_code sepcircle_layer_parts_as(const sepcircle_layer* layer, int readings,
                                                        sepcircle_result** result);

/* Answers a question about a dataset of GDAL's, with texts and then null, which must last until the next
 * question. The questions are "kind" ("file" or "folder", if the path exists), "driver" (its short name, then
 * its extensions), "files", "layers" (the one named, or all if that is empty), "behind" (the tables that an
 * SQLite view reads) and "xml" (of a VRT). */
typedef const char* const* (*sepcircle_ask)(void* user, const char* question, const char* dataset,
                                            const char* layer);

/* What a layer really reads, and an output must not replace: a table 0 of "kind", "store", "table", "driver"
 * and "sql". The kind is "file", "table", or "dataset" for each that GDAL opens. `sql` is the layer's filter
 * or query, or empty. */
SEPCIRCLE_C_API sepcircle_code sepcircle_provenance(const char* dataset, const char* layer, const char* sql,
                                                    sepcircle_ask ask, void* user, sepcircle_result** result);

SEPCIRCLE_C_API void sepcircle_result_destroy(sepcircle_result* result);

#ifdef __cplusplus
}
#endif

#endif
