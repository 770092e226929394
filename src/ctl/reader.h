/* SPDX-License-Identifier: MIT */
/* Lines from a descriptor, in a way that mixes with poll() as stdio does not. */
#ifndef LEDKEY_CTL_READER_H
#define LEDKEY_CTL_READER_H

#include <stdbool.h>
#include <stddef.h>

#include "util/buffer.h"
#include "util/clock.h"

struct reader {
	int fd;
	struct buffer buffer;
	size_t taken; /* bytes at the front that have been handed out */
	bool ended;   /* at the end of the input, or past the limit of a line's length */
};

void reader_init(struct reader *reader, int fd);
void reader_finish(struct reader *reader);
/* Reads once, which blocks if nothing is there. Earlier lines are invalid afterwards. */
void reader_fill(struct reader *reader);
/* The next line that is in the buffer, without its ending; else NULL. */
char *reader_next(struct reader *reader);
/* Waits until one of the COUNT descriptors is readable, and returns its index; -1 at DEADLINE. */
int reader_wait(const int *fds, size_t count, nsec_t deadline);
/* Blocks the zero-terminated SIGNALS, and returns a descriptor that delivers them instead. */
int reader_catch_signals(const int *signals);

#endif
