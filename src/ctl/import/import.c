/* SPDX-License-Identifier: MIT */
/* import. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ctl/command.h"
#include "ctl/import/vfd.h"
#include "util/log.h"
#include "util/parse.h"
#include "util/textfile.h"

#define SHIFT_MAX 32
#define COMMENT_WIDTH 90

static int parse_shift(const char *text, int *shift, struct error *error)
{
	unsigned int distance;

	if (parse_number(text + (text[0] == '-' || text[0] == '+'), 0, SHIFT_MAX, &distance,
			 error) < 0)
		return error_set(error, "'%.40s' is not a whole number from -%d to %d", text,
				 SHIFT_MAX, SHIFT_MAX);
	*shift = text[0] == '-' ? -(int)distance : (int)distance;
	return 0;
}

static void print_comment(char *text)
{
	size_t column = (size_t)printf("# Check:");
	const char *word;

	while ((word = text_next_word(&text, " "))) {
		if (column + strlen(word) >= COMMENT_WIDTH)
			column = (size_t)printf("\n#  ") - 1;
		column += (size_t)printf(" %s", word);
	}
	puts(".");
}

static void print_result(const char *path, const struct draft *draft, struct buffer *warnings)
{
	char *cursor = warnings->data, *warning;
	struct buffer text;

	puts("# Imported from an OpenVFD vfd.conf. ledkey.conf(5) explains every setting.\n"
	     "# Unload the openvfd module first: it holds the lines.");
	while (cursor && (warning = textfile_next_line(&cursor))) {
		log_warning("%s: %s", path, warning);
		print_comment(warning);
	}
	buffer_init(&text, TEXTFILE_SIZE_MAX);
	draft_write(draft, &text);
	printf("\n%s\n# OpenVFD's service shows the time when idle, and so does this.\n[page time]\nclock = %%H:%%M\n",
	       buffer_text(&text));
	buffer_clear(&text);
}

static enum exit_status import(const char *path, int shift)
{
	struct error error;
	char *text = textfile_load(path, &error);
	struct buffer warnings;
	struct vfd_file file;
	struct draft draft;
	bool converted;

	buffer_init(&warnings, TEXTFILE_SIZE_MAX);
	converted = text && vfd_parse(&file, text, &warnings, &error) == 0 &&
		    vfd_convert(&file, shift, &draft, &warnings, &error) == 0;
	if (converted)
		print_result(path, &draft, &warnings);
	else
		log_error("cannot import %s: %s", path, error.text);
	buffer_clear(&warnings);
	free(text);
	return converted ? EXIT_OK : EXIT_FAILED;
}

enum exit_status command_import(const struct invocation *invocation)
{
	const char *path = NULL;
	struct error error;
	int shift = 0;

	for (char **cursor = invocation->arguments; *cursor; cursor++) {
		const char *value = command_option_value(&cursor, "--shift");

		if (value && parse_shift(value, &shift, &error) < 0) {
			log_error("import: --shift: %s", error.text);
			return EXIT_USAGE;
		}
		if (!value && (path || request_is_option(*cursor)))
			return command_reject(invocation, *cursor);
		if (!value)
			path = *cursor;
	}
	if (!path) {
		log_error(
			"import: the file is missing; OpenVFD keeps it in /storage/.config/vfd.conf");
		return EXIT_USAGE;
	}
	return import(strcmp(path, "-") == 0 ? "/dev/stdin" : path, shift);
}
