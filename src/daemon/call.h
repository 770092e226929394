/* SPDX-License-Identifier: MIT */
/* One request on its way through a handler; private to the request files. */
#ifndef LEDKEY_DAEMON_CALL_H
#define LEDKEY_DAEMON_CALL_H

#include "daemon/daemon.h"
#include "protocol/request.h"

struct call {
	struct daemon *daemon;
	struct client *client;
	struct request request;
	struct panel *panel; /* the one that is named, else the first */
	nsec_t now;
	struct error error;
	bool is_misuse; /* the error lies in the request, not in the panel */
};

/* Each may add data and warnings to the client's output; the caller ends the reply. */
int call_content(struct call *call);
int call_idle(struct call *call);
int call_led(struct call *call);
int call_brightness(struct call *call);
int call_power(struct call *call);
int call_status(struct call *call);
int call_sim(struct call *call);

#endif
