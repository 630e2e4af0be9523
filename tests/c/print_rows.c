/* Prints every bit of a job's tables: print_rows COMMAND [ROLE FILE | --OPTION VALUE]...
 * A file has a feature on each line, as WKB in hexadecimal. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sepcircle/sepcircle_c.h"

static void require(int holds, const char* subject) {
  if (holds) return;
  fprintf(stderr, "%s: %s\n", subject, sepcircle_error());
  exit(1);
}

static sepcircle_layer* read_layer(const char* role, const char* path) {
  FILE* file = fopen(path, "rb");
  require(file != NULL && fseek(file, 0, SEEK_END) == 0, path);
  const size_t size = (size_t)ftell(file);
  require(fseek(file, 0, SEEK_SET) == 0, path);
  unsigned char* wkb = calloc(size + 1, 1);
  int64_t* starts = calloc(size + 1, sizeof *starts);
  require(wkb != NULL && starts != NULL, path);
  size_t count = 0;
  size_t digits = 0;
  for (int letter = 0; (letter = getc(file)) != EOF;) {
    if (letter == '\n') {
      starts[++count] = (int64_t)(digits / 2);
    } else {
      wkb[digits / 2] =
          (unsigned char)(wkb[digits / 2] * 16 + (letter <= '9' ? letter - '0' : letter - 'A' + 10));
      ++digits;
    }
  }
  sepcircle_layer* layer = NULL;
  require(sepcircle_layer_from_wkb(role, count, starts, wkb, &layer) == SEPCIRCLE_OK, path);
  free(starts);
  free(wkb);
  fclose(file);
  return layer;
}

static void print_value(const sepcircle_column* column, size_t row) {
  if (!column->is_set[row]) {
    printf("null");
  } else if (column->type == SEPCIRCLE_INTEGER) {
    printf("%" PRId64, column->integers[row]);
  } else if (column->type == SEPCIRCLE_TEXT) {
    printf("%s", column->texts[column->integers[row]]);
  } else if (column->type == SEPCIRCLE_REAL) {
    const union {
      double real;
      uint64_t bits;
    } value = {column->reals[row]};
    printf("%016" PRIx64, value.bits);
  } else {
    for (int64_t i = column->integers[row]; i < column->integers[row + 1]; ++i) {
      const unsigned byte = ((const unsigned char*)column->wkb)[i];
      putchar("0123456789ABCDEF"[byte / 16]);
      putchar("0123456789ABCDEF"[byte % 16]);
    }
  }
}

int main(int count, char** words) {
  sepcircle_job* job = NULL;
  require(count % 2 == 0 && sepcircle_job_create(words[1], &job) == SEPCIRCLE_OK, "the arguments");
  for (int i = 2; i < count; i += 2) {
    sepcircle_layer* layer = strncmp(words[i], "--", 2) == 0 ? NULL : read_layer(words[i], words[i + 1]);
    require((layer != NULL ? sepcircle_job_add_layer(job, words[i], layer)
                           : sepcircle_job_set_option(job, words[i] + 2, words[i + 1])) == SEPCIRCLE_OK,
            words[i]);
    sepcircle_layer_destroy(layer);
  }
  sepcircle_result* result = NULL;
  require(sepcircle_job_run(job, NULL, NULL, &result) == SEPCIRCLE_OK, words[1]);
  for (size_t table = 0; table < 3; ++table) {
    const sepcircle_column* column = sepcircle_result_column(result, table, 0);
    const size_t rows = column != NULL ? column->size : 0;
    for (size_t row = 0; row < rows; ++row) {
      for (size_t i = 0; (column = sepcircle_result_column(result, table, i)) != NULL; ++i) {
        print_value(column, row);
        putchar(' ');
      }
      putchar('\n');
    }
  }
  sepcircle_result_destroy(result);
  sepcircle_job_destroy(job);
  return 0;
}
