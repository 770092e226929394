/* SPDX-License-Identifier: MIT */
#include "config/module.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "util/paths.h"
#include "util/spelling.h"
#include "util/textfile.h"

#define SUFFIX ".conf"

enum place {
	PLACE_ENVIRONMENT,
	PLACE_LOCAL,
	PLACE_BUILD_TREE,
	PLACE_SHIPPED,
	PLACE_COUNT,
};

typedef void module_visitor(void *context, const char *name, const char *path);

static bool directory_of(enum place place, char path[PATH_MAX])
{
	const char *chosen = getenv("LEDKEY_MODULES");

	switch (place) {
	case PLACE_ENVIRONMENT:
		return chosen && text_copy(path, PATH_MAX, chosen);
	case PLACE_LOCAL:
		return text_copy(path, PATH_MAX, PKGSYSCONFDIR "/modules");
	case PLACE_BUILD_TREE:
		return path_of_program_directory(path, PATH_MAX) &&
		       text_append(path, PATH_MAX, "/../conf/modules");
	default:
		return text_copy(path, PATH_MAX, PKGDATADIR "/modules");
	}
}

static void visit_directory(const char *directory, module_visitor *visit, void *context)
{
	DIR *stream = opendir(directory);
	const struct dirent *entry;

	if (!stream)
		return;
	while ((entry = readdir(stream))) {
		const char *suffix = strrchr(entry->d_name, '.');
		char name[NAME_SIZE], path[PATH_MAX];

		if (suffix && strcmp(suffix, SUFFIX) == 0 &&
		    text_format(name, sizeof(name), "%.*s", (int)(suffix - entry->d_name),
				entry->d_name) &&
		    text_is_name(name) &&
		    text_format(path, sizeof(path), "%s/%s", directory, entry->d_name))
			visit(context, name, path);
	}
	closedir(stream);
}

static void visit_modules(module_visitor *visit, void *context)
{
	char directory[PATH_MAX];

	for (enum place place = PLACE_ENVIRONMENT; place < PLACE_COUNT; place++)
		if (directory_of(place, directory))
			visit_directory(directory, visit, context);
}

static void add_to_list(void *context, const char *name, const char *path)
{
	struct module_list *list = context;

	(void)path;
	for (size_t i = 0; i < list->count; i++)
		if (text_equal(list->names[i], name))
			return;
	if (list->count < MODULE_MAX)
		text_copy(list->names[list->count++], NAME_SIZE, name);
}

static int compare_names(const void *a, const void *b)
{
	return strcmp(a, b);
}

void module_list(struct module_list *list)
{
	list->count = 0;
	visit_modules(add_to_list, list);
	qsort(list->names, list->count, NAME_SIZE, compare_names);
}

struct search {
	const char *name;
	char path[PATH_MAX];
};

static void match(void *context, const char *name, const char *path)
{
	struct search *search = context;

	if (!search->path[0] && text_equal(name, search->name))
		text_copy(search->path, sizeof(search->path), path);
}

static void explain_unknown(const char *name, struct error *error)
{
	struct module_list list;
	struct spelling spelling;

	module_list(&list);
	spelling_init(&spelling, name);
	for (size_t i = 0; i < list.count; i++)
		spelling_offer(&spelling, list.names[i]);
	if (spelling.nearest)
		error_set(
			error,
			"unknown module '%.40s'; did you mean '%s'? 'ledkeyctl modules' lists them all",
			name, spelling.nearest);
	else
		error_set(error,
			  "unknown module '%.40s'; none is installed in " PKGDATADIR "/modules",
			  name);
}

struct document *module_load(const char *name, struct report *report, struct error *error)
{
	struct search search = { .name = name };
	char *text;

	visit_modules(match, &search);
	if (!search.path[0]) {
		explain_unknown(name, error);
		return NULL;
	}
	text = textfile_load(search.path, error);
	if (!text) {
		error_prefix(error, "cannot read %s", search.path);
		return NULL;
	}
	error_set(error, "out of memory");
	return document_parse(search.path, text, report);
}

const struct section *module_panel(const struct document *module)
{
	const struct section *section = module ? module->sections : NULL;

	while (section && section->kind != SECTION_PANEL)
		section = section->next;
	return section;
}

const char *module_setting(const struct document *module, const char *name)
{
	const struct setting *setting = section_get(module_panel(module), name);

	return setting && setting->value ? setting->value : "";
}
