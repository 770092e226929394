/* SPDX-License-Identifier: MIT */
/*
 * A section of the user's file laid over the same section of a module; either may be missing.
 * A getter leaves its result alone if the setting is absent, and reports it if it is faulty.
 */
#ifndef LEDKEY_CONFIG_SCOPE_H
#define LEDKEY_CONFIG_SCOPE_H

#include <stdbool.h>

#include "config/document.h"
#include "util/clock.h"

struct scope {
	const struct section *own, *preset;
	struct report *report;
};

const char *scope_name(const struct scope *scope);
struct origin scope_origin(const struct scope *scope);
/* Whether the setting is there at all, readable or not. */
bool scope_has(const struct scope *scope, const char *name);
/* NULL unless the setting is there and readable. */
const struct setting *scope_get(const struct scope *scope, const char *name);
/* Reports "NAME: ERROR" at the setting's line. */
void scope_reject(const struct scope *scope, const struct setting *setting,
		  const struct error *error);

/* A string of fewer than SIZE bytes. */
void scope_text(const struct scope *scope, const char *name, size_t size, const char **text);
void scope_bool(const struct scope *scope, const char *name, bool *value);
void scope_number(const struct scope *scope, const char *name, unsigned int least,
		  unsigned int most, unsigned int *number);
void scope_duration(const struct scope *scope, const char *name, nsec_t least, nsec_t most,
		    nsec_t *duration);

#endif
