/* SPDX-License-Identifier: MIT */
/* Carries out request lines. */
#ifndef LEDKEY_DAEMON_REQUESTS_H
#define LEDKEY_DAEMON_REQUESTS_H

#include "daemon/daemon.h"

/* LINE is cut up in place. The reply goes to the client's output. */
void requests_handle(struct daemon *daemon, struct client *client, char *line, nsec_t now);

#endif
