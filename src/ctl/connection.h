/* SPDX-License-Identifier: MIT */
/* A connection to the daemon. Failures are printed here, and come back as the exit status. */
#ifndef LEDKEY_CTL_CONNECTION_H
#define LEDKEY_CTL_CONNECTION_H

#include <stdbool.h>

#include "ctl/command.h"
#include "ctl/reader.h"
#include "protocol/protocol.h"

struct connection {
	struct reader reader;
	const char *panel; /* that requests go to, or NULL */
	/* Gets the data, event and view lines. Without it, data goes to standard output. */
	void (*receive)(void *context, enum reply_kind kind, char *text);
	void *context;
	struct error last_warning; /* not to be repeated */
};

/* Connects to PATH without a word. Fails with errno. */
int connection_try(struct connection *connection, const char *path);
enum exit_status connection_open(struct connection *connection,
				 const struct invocation *invocation);
void connection_close(struct connection *connection);
/* Sends a request and handles its whole reply. */
enum exit_status connection_call(struct connection *connection, const char *format, ...)
	PRINTF_LIKE(2, 3);
/* Handles the lines that came unasked. READABLE says that the socket has more. */
enum exit_status connection_drain(struct connection *connection, bool readable);

#endif
