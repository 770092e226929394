/* SPDX-License-Identifier: MIT */
/* Text files as editors really save them: any byte-order mark, UTF-16, any line ending. */
#ifndef LEDKEY_UTIL_TEXTFILE_H
#define LEDKEY_UTIL_TEXTFILE_H

#include <stddef.h>

#include "util/error.h"

#define TEXTFILE_SIZE_MAX ((size_t)1024 * 1024)

/* Both return a string for the caller to free, with '\n' as its only line ending. */
char *textfile_load(const char *path, struct error *error);
char *textfile_decode(const char *bytes, size_t length, struct error *error);
/* Replaces the file in one step, so that a failure leaves the old one whole. */
int textfile_save(const char *path, const char *text, struct error *error);
/* Cuts the next line out of *CURSOR in place; NULL at the end. */
char *textfile_next_line(char **cursor);
/* Reads the first line of a small file, as in sysfs, without ever waiting for a writer. */
int textfile_first_line(const char *path, char *line, size_t size, struct error *error);

#endif
