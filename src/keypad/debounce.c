/* SPDX-License-Identifier: MIT */
#include "keypad/debounce.h"

void debounce_start(struct debouncer *debouncer, nsec_t settle_time, nsec_t trusted_from)
{
	*debouncer = (struct debouncer){ .settle_time = settle_time,
					 .trusted_from = trusted_from,
					 .recheck_at = NEVER };
}

uint32_t debounce_feed(struct debouncer *debouncer, uint32_t reading, nsec_t now)
{
	if (!debouncer->started) {
		debouncer->started = now >= debouncer->trusted_from;
		debouncer->recheck_at = debouncer->started ? NEVER : debouncer->trusted_from;
		debouncer->stable = debouncer->ignored = reading;
	} else if (reading == debouncer->stable) {
		debouncer->recheck_at = NEVER;
	} else if (reading != debouncer->candidate) {
		debouncer->recheck_at = nsec_max(now + DEBOUNCE_RECHECK, debouncer->locked_until);
	} else if (now >= debouncer->recheck_at) {
		debouncer->stable = reading;
		debouncer->ignored &= reading;
		debouncer->locked_until = now + debouncer->settle_time;
		debouncer->recheck_at = NEVER;
	}
	debouncer->candidate = reading;
	return debouncer->stable & ~debouncer->ignored;
}
