/* SPDX-License-Identifier: MIT */
/* Where things are on this system. */
#ifndef LEDKEY_UTIL_PATHS_H
#define LEDKEY_UTIL_PATHS_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

/* The directory of the running program, so that a build tree works without being installed. */
bool path_of_program_directory(char *out, size_t size);
/* The directory part of PATH. */
void path_parent(char *out, size_t size, const char *path);
/* The group's name, or its number if it has none. */
void path_group_name(char *out, size_t size, gid_t group);

#endif
