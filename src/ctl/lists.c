/* SPDX-License-Identifier: MIT */
/* chips and modules. */
#include <stdio.h>

#include "chip/catalogue.h"
#include "config/module.h"
#include "ctl/command.h"
#include "util/log.h"

static void print_chip(const struct chip_type *type)
{
	char modes[CHIP_MODE_MAX * CHIP_MODE_NAME_SIZE] = "";
	char first[MATRIX_NAME_SIZE], last[MATRIX_NAME_SIZE];

	for (size_t i = 0; i < chip_mode_count(type); i++) {
		char name[CHIP_MODE_NAME_SIZE];

		chip_mode_name(&type->modes[i], name);
		text_append(modes, sizeof(modes), "%s%s", i ? " " : "", name);
	}
	printf("%-9s %-12s %-20s ", type->name, type->protocol->strobe ? "clk dio stb" : "clk dio",
	       modes);
	if (!type->keys) {
		puts(type->keys_unknown ? "none (its key codes are unknown)" : "none");
		return;
	}
	matrix_name(type->keys, 0, first);
	matrix_name(type->keys, matrix_size(type->keys) - 1, last);
	printf("%u, %s to %s\n", matrix_size(type->keys), first, last);
}

enum exit_status command_chips(const struct invocation *invocation)
{
	if (invocation->arguments[0])
		return command_reject(invocation, invocation->arguments[0]);
	printf("%-9s %-12s %-20s %s\n", "CHIP", "LINES", "GRIDSxSEGMENTS", "KEYS");
	for (size_t i = 0; i < chip_type_count; i++)
		print_chip(&chip_types[i]);
	return EXIT_OK;
}

static void print_module(const char *name)
{
	struct report report = { 0 };
	struct error error;
	struct document *module = module_load(name, &report, &error);

	if (!module)
		log_warning("%s", error.text);
	else if (report.error_count)
		log_warning("%s", report.messages ? report.messages->text : name);
	else
		printf("%-18s %-9s %s\n", name, module_setting(module, "chip"),
		       module_setting(module, "description"));
	document_free(module);
	report_clear(&report);
}

enum exit_status command_modules(const struct invocation *invocation)
{
	struct module_list list;

	if (invocation->arguments[0])
		return command_reject(invocation, invocation->arguments[0]);
	module_list(&list);
	printf("%-18s %-9s %s\n", "MODULE", "CHIP", "DESCRIPTION");
	for (size_t i = 0; i < list.count; i++)
		print_module(list.names[i]);
	return EXIT_OK;
}
