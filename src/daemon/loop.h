/* SPDX-License-Identifier: MIT */
/* The one poll loop, which gives the daemon its time, its signals and its requests. */
#ifndef LEDKEY_DAEMON_LOOP_H
#define LEDKEY_DAEMON_LOOP_H

#include "daemon/daemon.h"

/* Blocks the signals that the loop handles, and returns a descriptor that delivers them. */
int loop_catch_signals(struct error *error);
/* Returns once a signal asks the daemon to stop. */
int loop_run(struct daemon *daemon, int signal_fd, int listening_fd, struct error *error);

#endif
