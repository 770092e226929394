/* SPDX-License-Identifier: MIT */
/*
 * inih decides what a line is, but sees one line at a time, unindented and cut to a length that
 * every build of it accepts; values come from the whole line. That way it can neither split a long
 * line, nor join an indented one to the last, nor cut a shell command at " ;".
 */
#include "config/document.h"

#include <assert.h>
#include <ini.h>
#include <stdlib.h>
#include <string.h>

#include "util/text.h"
#include "util/textfile.h"

#define INIH_LINE_MAX 150

struct parser {
	struct report *report;
	struct origin origin;
	struct section **tail;
	struct section *section; /* NULL before the first header, and after a faulty one */
	size_t section_count;
	bool seen_header;
};

struct parsed_line {
	char section[INIH_LINE_MAX], name[INIH_LINE_MAX];
	bool is_setting;
};

static int note_setting(void *user, const char *section, const char *name, const char *value)
{
	struct parsed_line *parsed = user;

	text_copy(parsed->section, sizeof(parsed->section), section);
	text_copy(parsed->name, sizeof(parsed->name), name ? name : "");
	parsed->is_setting = name && value;
	return 1;
}

/* inih reveals a section only through a setting in it, so a header is given one. */
static bool ask_inih(const char *line, struct parsed_line *parsed)
{
	char input[INIH_LINE_MAX + sizeof("\nx=")];

	*parsed = (struct parsed_line){ 0 };
	text_format(input, sizeof(input), "%.*s%s", INIH_LINE_MAX, line,
		    line[0] == '[' ? "\nx=" : "");
	return ini_parse_string(input, note_setting, parsed) == 0 && parsed->is_setting;
}

static int check_name(enum section_kind kind, const char *name, struct error *error)
{
	const char *type = section_schemas[kind].name;

	if (kind == SECTION_DAEMON && name[0])
		return error_set(error, "[daemon] takes no name");
	if (!name[0] && kind != SECTION_DAEMON && kind != SECTION_PANEL)
		return error_set(error, "this section needs a name: [%s %s]", type,
				 kind == SECTION_DIGIT ? "N" : "NAME");
	if (name[0] && !text_is_name(name))
		return error_set(error, "'%.40s' cannot name a %s: " NAME_RULE, name, type);
	return 0;
}

static int add_section(struct parser *parser, enum section_kind kind, const char *name,
		       struct error *error)
{
	const size_t settings = section_schemas[kind].setting_count;

	if (parser->section_count++ >= SECTION_MAX)
		return error_set(error, "a file may have at most %d sections", SECTION_MAX);
	parser->section = calloc(1, sizeof(struct section) + settings * sizeof(struct setting));
	if (!parser->section)
		return error_set(error, "out of memory");
	parser->section->kind = kind;
	parser->section->name = name;
	parser->section->origin = parser->origin;
	*parser->tail = parser->section;
	parser->tail = &parser->section->next;
	return 0;
}

static int parse_header(struct parser *parser, char *line, struct error *error)
{
	char *end = strchr(line, ']'), *cursor = line + 1;
	struct parsed_line parsed;
	const char *type, *name;
	int kind;

	parser->section = NULL;
	parser->seen_header = true;
	if (!end || !ask_inih(line, &parsed))
		return error_set(
			error,
			"this is not a section header such as [panel] or [key play]; is a ']' missing?");
	*end = '\0';
	if (!strchr(";#", text_trim(end + 1)[0]))
		return error_set(
			error,
			"only a comment may follow a section header; put settings on lines of their own");
	type = text_next_word(&cursor, " \t");
	kind = schema_find_section(type ? type : "", error);
	name = kind < 0 ? NULL : schema_clean_value(text_trim(cursor), VALUE_TEXT, error);
	if (!name || add_section(parser, (enum section_kind)kind, name, error) < 0)
		return -1;
	return check_name((enum section_kind)kind, name, error);
}

static int parse_setting(struct parser *parser, char *line, struct error *error)
{
	const struct setting_schema *schema;
	struct parsed_line parsed;
	struct setting *setting;
	int index;

	if (!ask_inih(line, &parsed))
		return error_set(
			error,
			"'%.40s' is not NAME = VALUE, a [section] or a comment that starts with '#'",
			line);
	if (!parser->seen_header && text_after(parsed.name, "vfd_")) {
		/* Once says it all: the rest of such a file is passed over. */
		parser->seen_header = true;
		return error_set(error, "this is an OpenVFD file; 'ledkeyctl import' converts it");
	}
	if (!parser->seen_header)
		return error_set(error, "'%.40s' stands before any section; put [panel] above it",
				 parsed.name);
	if (!parser->section)
		return 0;
	index = schema_find_setting(parser->section->kind, text_trim(parsed.name), error);
	if (index < 0)
		return -1;
	schema = &section_schemas[parser->section->kind].settings[index];
	setting = &parser->section->settings[index];
	if (setting->origin.line)
		return error_set(error, "'%s' is set already on line %u; remove one of the two",
				 schema->name, setting->origin.line);
	setting->name = schema->name;
	setting->origin = parser->origin;
	setting->value =
		schema_clean_value(text_trim(strpbrk(line, "=:") + 1), schema->style, error);
	return setting->value ? 0 : error_prefix(error, "%s", schema->name);
}

static void parse_line(struct parser *parser, char *line)
{
	struct error error;

	if (strchr(";#", line[0]))
		return;
	if ((line[0] == '[' ? parse_header : parse_setting)(parser, line, &error) < 0)
		report_error(parser->report, parser->origin, "%s", error.text);
}

struct document *document_parse(const char *file, char *text, struct report *report)
{
	struct document *document = calloc(1, sizeof(*document));
	struct parser parser = { .report = report };
	char *line;

	if (document)
		document->file = strdup(file);
	if (!document || !document->file) {
		report_error(report, (struct origin){ file, 0 }, "out of memory");
		free(document);
		free(text);
		return NULL;
	}
	document->text = text;
	parser.origin.file = document->file;
	parser.tail = &document->sections;
	while ((line = textfile_next_line(&text))) {
		parser.origin.line++;
		parse_line(&parser, text_trim(line));
	}
	return document;
}

void document_free(struct document *document)
{
	if (!document)
		return;
	while (document->sections) {
		struct section *section = document->sections;

		document->sections = section->next;
		free(section);
	}
	free(document->text);
	free(document->file);
	free(document);
}

const struct setting *section_get(const struct section *section, const char *name)
{
	struct error error;
	int index;

	if (!section)
		return NULL;
	index = schema_find_setting(section->kind, name, &error);
	assert(index >= 0);
	return section->settings[index].origin.line ? &section->settings[index] : NULL;
}
