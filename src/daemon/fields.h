/* SPDX-License-Identifier: MIT */
/* Named values as data lines, "name: value", or as one data line of JSON. */
#ifndef LEDKEY_DAEMON_FIELDS_H
#define LEDKEY_DAEMON_FIELDS_H

#include <stdbool.h>
#include <stdint.h>

#include "util/buffer.h"

struct fields {
	struct buffer *out;
	bool json;
	bool is_first; /* in its object or list */
};

void fields_begin(struct fields *fields, struct buffer *out, bool json);
void fields_end(struct fields *fields);
/* A list of objects; as lines, each object is a paragraph. */
void fields_begin_list(struct fields *fields, const char *name);
void fields_end_list(struct fields *fields);
void fields_begin_object(struct fields *fields);
void fields_end_object(struct fields *fields);

/* A NULL VALUE is null in JSON, and no line at all otherwise. */
void fields_text(struct fields *fields, const char *name, const char *value);
void fields_number(struct fields *fields, const char *name, uint64_t value);
void fields_bool(struct fields *fields, const char *name, bool value);
/* WORDS are separated by spaces; in JSON they are an array. */
void fields_words(struct fields *fields, const char *name, char *words);

#endif
