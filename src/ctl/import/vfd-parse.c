/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "ctl/import/vfd.h"
#include "util/parse.h"
#include "util/textfile.h"

#define LABEL_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.@:/"

static const struct {
	const char *name;
	size_t least, most;
} lists[VFD_SETTING_COUNT] = {
	[VFD_CLK] = { "vfd_gpio_clk", 3, 3 },
	[VFD_DAT] = { "vfd_gpio_dat", 3, 3 },
	[VFD_STB] = { "vfd_gpio_stb", 3, 3 },
	[VFD_CHARS] = { "vfd_chars", 5, 7 },
	[VFD_DOT_BITS] = { "vfd_dot_bits", 7, 8 },
	[VFD_DISPLAY_TYPE] = { "vfd_display_type", 4, 4 },
};

/* These say nothing about a seven-segment panel. */
static const char *const irrelevant[] = {
	"vfd_gpio0",	     "vfd_gpio1",
	"vfd_gpio2",	     "vfd_gpio3",
	"vfd_gpio_protocol", "vfd_display_auto_power",
	"functions",	     NULL,
};

static char *unquote(char *value)
{
	if (value[0] == '\'' || value[0] == '"') {
		*strchrnul(value + 1, value[0]) = '\0';
		return text_trim(value + 1);
	}
	value[strcspn(value, "#;")] = '\0';
	return text_trim(value);
}

static int parse_list(struct vfd_file *file, enum vfd_setting setting, char *value,
		      struct error *error)
{
	size_t count = 0;
	const char *word;

	while ((word = text_next_word(&value, ", \t"))) {
		if (count < VFD_LIST_MAX &&
		    parse_number(word, 0, UINT16_MAX, &file->lists[setting].values[count], error) <
			    0)
			return error_prefix(error, "%s", lists[setting].name);
		count++;
	}
	if (count < lists[setting].least || count > lists[setting].most)
		return error_set(error, "%s has %zu numbers, but takes %zu", lists[setting].name,
				 count, lists[setting].least);
	file->lists[setting].count = count;
	return 0;
}

/* Returns 1 for a line that means nothing to OpenVFD. */
static int parse_line(struct vfd_file *file, char *line, struct error *error)
{
	char *equals = strchr(line, '='), *value;
	const char *name;

	if (!equals)
		return 1;
	*equals = '\0';
	name = text_trim(text_after(line, "export ") ? line + strlen("export ") : line);
	value = unquote(text_trim(equals + 1));
	for (enum vfd_setting setting = VFD_CLK; setting < VFD_SETTING_COUNT; setting++)
		if (text_equal(name, lists[setting].name))
			return parse_list(file, setting, value, error);
	if (!text_equal(name, "vfd_gpio_chip_name"))
		return text_find(irrelevant, name) < 0;
	if (value[strspn(value, LABEL_CHARACTERS)] ||
	    !text_copy(file->controller_label, sizeof(file->controller_label), value))
		return error_set(error,
				 "vfd_gpio_chip_name: '%.40s' is not a GPIO controller's label",
				 value);
	return 0;
}

int vfd_parse(struct vfd_file *file, char *text, struct buffer *warnings, struct error *error)
{
	unsigned int number = 0;
	char *line;

	*file = (struct vfd_file){ 0 };
	while ((line = textfile_next_line(&text))) {
		int result = 0;

		number++;
		line = text_trim(line);
		if (!strchr("#;", line[0]))
			result = parse_line(file, line, error);
		if (result < 0)
			return error_prefix(error, "line %u", number);
		if (result > 0)
			buffer_printf(warnings, "line %u is no OpenVFD setting and is skipped\n",
				      number);
	}
	/* The display type first: an LCD's file may lack the rest, and deserves its own refusal. */
	for (int setting = VFD_DISPLAY_TYPE; setting >= VFD_CLK; setting--) {
		if (!file->lists[setting].count)
			return error_set(error, "%s is missing; is this an OpenVFD vfd.conf?",
					 lists[setting].name);
		if (vfd_refuse_graphics(file, error) < 0)
			return -1;
	}
	return 0;
}
