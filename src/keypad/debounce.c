/* SPDX-License-Identifier: MIT */
#include "keypad/debounce.h"

void debounce_start(struct debouncer *debouncer, nsec_t settle_time, bool keys_hide,
		    nsec_t trusted_from)
{
	*debouncer = (struct debouncer){ .settle_time = settle_time,
					 .keys_hide = keys_hide,
					 .recheck_at = NEVER };
	debounce_doubt(debouncer, UINT32_MAX, trusted_from);
}

void debounce_doubt(struct debouncer *debouncer, uint32_t keys, nsec_t trusted_from)
{
	debouncer->doubted |= keys;
	debouncer->trusted_from = trusted_from;
}

static void follow_silently(struct debouncer *debouncer, uint32_t reading, nsec_t now)
{
	const uint32_t keys = debouncer->doubted;

	debouncer->stable = (debouncer->stable & ~keys) | (reading & keys);
	debouncer->ignored = (debouncer->ignored & ~keys) | (reading & keys);
	if (now >= debouncer->trusted_from)
		debouncer->doubted = 0;
}

static void believe(struct debouncer *debouncer, uint32_t reading, nsec_t now)
{
	debouncer->stable = reading;
	if (!debouncer->keys_hide || !reading)
		debouncer->ignored &= reading;
	debouncer->locked_until = now + debouncer->settle_time;
	debouncer->recheck_at = NEVER;
}

uint32_t debounce_feed(struct debouncer *debouncer, uint32_t reading, nsec_t now)
{
	follow_silently(debouncer, reading, now);
	if (reading == debouncer->stable)
		debouncer->recheck_at = NEVER;
	else if (reading != debouncer->candidate)
		debouncer->recheck_at = nsec_max(now + DEBOUNCE_RECHECK, debouncer->locked_until);
	else if (now >= debouncer->recheck_at)
		believe(debouncer, reading, now);
	debouncer->candidate = reading;
	return debouncer->stable & ~debouncer->ignored;
}

nsec_t debounce_deadline(const struct debouncer *debouncer)
{
	return nsec_min(debouncer->recheck_at,
			debouncer->doubted ? debouncer->trusted_from : NEVER);
}
