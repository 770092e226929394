/* SPDX-License-Identifier: MIT */
/* Module presets: the files NAME.conf in a few directories, of which the first to have one wins. */
#ifndef LEDKEY_CONFIG_MODULE_H
#define LEDKEY_CONFIG_MODULE_H

#include <stddef.h>

#include "config/document.h"
#include "util/text.h"

#define MODULE_MAX 128

struct module_list {
	char names[MODULE_MAX][NAME_SIZE]; /* sorted */
	size_t count;
};

void module_list(struct module_list *list);
/* Faults inside the file go to REPORT; a file that cannot be read fails with ERROR. */
struct document *module_load(const char *name, struct report *report, struct error *error);
/* The value of a setting in the module's [panel], or "". */
const char *module_setting(const struct document *module, const char *name);
/* The module's [panel], or NULL. Accepts NULL. */
const struct section *module_panel(const struct document *module);

#endif
