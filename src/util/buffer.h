/* SPDX-License-Identifier: MIT */
/* A byte buffer that grows up to a limit. Failure is sticky, so writers check once, at the end. */
#ifndef LEDKEY_UTIL_BUFFER_H
#define LEDKEY_UTIL_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

#include "util/macros.h"

struct buffer {
	char *data;
	size_t length, capacity, limit;
	bool overflowed; /* an append was dropped: past the limit, or out of memory */
};

void buffer_init(struct buffer *buffer, size_t limit);
/* Frees the contents; the buffer stays usable. */
void buffer_clear(struct buffer *buffer);
void buffer_append(struct buffer *buffer, const char *data, size_t length);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
/* Removes LENGTH bytes from the front. */
void buffer_consume(struct buffer *buffer, size_t length);
/* The contents as a string; never NULL. */
const char *buffer_text(const struct buffer *buffer);

#endif
