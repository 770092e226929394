/* SPDX-License-Identifier: MIT */
/* Readiness and the watchdog for systemd: a datagram each, so no libsystemd. */
#ifndef LEDKEY_DAEMON_NOTIFY_H
#define LEDKEY_DAEMON_NOTIFY_H

#include "util/clock.h"

struct watchdog {
	nsec_t interval, due_at;
};

/* Does nothing unless a service manager is listening. */
void notify_send(const char *state);
void watchdog_init(struct watchdog *watchdog);
/* Returns when to call again. */
nsec_t watchdog_tick(struct watchdog *watchdog, nsec_t now);

#endif
