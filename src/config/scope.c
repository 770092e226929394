/* SPDX-License-Identifier: MIT */
#include "config/scope.h"

#include <string.h>

#include "util/parse.h"

const char *scope_name(const struct scope *scope)
{
	return (scope->preset ? scope->preset : scope->own)->name;
}

struct origin scope_origin(const struct scope *scope)
{
	return (scope->own ? scope->own : scope->preset)->origin;
}

static const struct setting *find(const struct scope *scope, const char *name)
{
	const struct setting *own = section_get(scope->own, name);

	return own ? own : section_get(scope->preset, name);
}

bool scope_has(const struct scope *scope, const char *name)
{
	return find(scope, name) != NULL;
}

const struct setting *scope_get(const struct scope *scope, const char *name)
{
	const struct setting *setting = find(scope, name);

	return setting && setting->value ? setting : NULL;
}

void scope_reject(const struct scope *scope, const struct setting *setting,
		  const struct error *error)
{
	report_error(scope->report, setting->origin, "%s: %s", setting->name, error->text);
}

void scope_text(const struct scope *scope, const char *name, size_t size, const char **text)
{
	const struct setting *setting = scope_get(scope, name);

	if (setting && strlen(setting->value) >= size)
		report_error(scope->report, setting->origin,
			     "%s: this is longer than the limit of %zu bytes", name, size - 1);
	else if (setting)
		*text = setting->value;
}

void scope_bool(const struct scope *scope, const char *name, bool *value)
{
	const struct setting *setting = scope_get(scope, name);
	struct error error;

	if (setting && parse_bool(setting->value, value, &error) < 0)
		scope_reject(scope, setting, &error);
}

void scope_number(const struct scope *scope, const char *name, unsigned int least,
		  unsigned int most, unsigned int *number)
{
	const struct setting *setting = scope_get(scope, name);
	struct error error;

	if (setting && parse_number(setting->value, least, most, number, &error) < 0)
		scope_reject(scope, setting, &error);
}

void scope_duration(const struct scope *scope, const char *name, nsec_t least, nsec_t most,
		    nsec_t *duration)
{
	const struct setting *setting = scope_get(scope, name);
	struct error error;

	if (setting && parse_duration(setting->value, least, most, duration, &error) < 0)
		scope_reject(scope, setting, &error);
}
