/* SPDX-License-Identifier: MIT */
/* The configuration behind --simulate=CHIP. */
#include <string.h>

#include "config/config.h"
#include "config/module.h"

#define SOURCE "--simulate"

static const struct chip_type *chip_of_module(const char *name)
{
	struct report ignored = { 0 };
	struct error error;
	struct document *module = module_load(name, &ignored, &error);
	const struct chip_type *chip = chip_find(module_setting(module, "chip"), &error);

	document_free(module);
	report_clear(&ignored);
	return chip;
}

struct config *config_for_simulation(const char *chip_or_module, struct report *report)
{
	struct error error;
	const struct chip_type *bare = chip_find(chip_or_module, &error);
	const struct chip_type *chip = bare ? bare : chip_of_module(chip_or_module);
	struct config *config;
	char text[128];

	if (!chip) {
		report_error(report, (struct origin){ SOURCE, 0 }, "%s", error.text);
		return NULL;
	}
	text_format(text, sizeof(text), "[panel]\n%s = %s\nclk = CLK\ndio = DIO\n%s",
		    bare ? "chip" : "module", chip_or_module,
		    chip->protocol->strobe ? "stb = STB\n" : "");
	config = config_parse(SOURCE, text, strlen(text), report);
	if (config && bare)
		config->panels[0]->configured_key_count = config->panels[0]->key_count;
	return config;
}
