/* SPDX-License-Identifier: MIT */
/* The commands that are a request of the same name. */
#include <string.h>
#include <unistd.h>

#include "ctl/connection.h"
#include "util/log.h"
#include "util/text.h"
#include "util/utf8.h"

/* A command line sorted into options, which may stand anywhere before "--", and the rest. */
struct sorted {
	char options[256];
	char operands[REQUEST_LINE_MAX / 2];
	size_t operand_count;
	bool literal; /* the operands followed "--" */
};

static int add_option(struct sorted *sorted, const char *option, const char *value,
		      struct error *error)
{
	char word[sizeof(sorted->options)];

	text_format(word, sizeof(word), "%s%s%s", option, value ? "=" : "", value ? value : "");
	if (strpbrk(word, " \t") ||
	    !text_append(sorted->options, sizeof(sorted->options), " %s", word))
		return error_set(error,
				 "'%.40s' is not a valid option; if it is text, put -- before it",
				 word);
	return 0;
}

static int sort_arguments(struct sorted *sorted, char **arguments, struct error *error)
{
	*sorted = (struct sorted){ 0 };
	for (; *arguments; arguments++) {
		const char *word = *arguments;

		if (!sorted->literal && strcmp(word, "--") == 0 && arguments[1]) {
			sorted->literal = true;
		} else if (sorted->literal || !request_is_option(word)) {
			/* A cut here is past every limit, so the parser refuses the rest. */
			text_append(sorted->operands, sizeof(sorted->operands), "%s%s",
				    sorted->operand_count++ ? " " : "", word);
		} else if (add_option(sorted, word,
				      request_option_takes_value(word) && arguments[1]
					      ? *++arguments
					      : NULL,
				      error) < 0) {
			return -1;
		}
	}
	return 0;
}

/* Line breaks in OPERANDS become spaces, so no text can end the request and begin another. */
static enum exit_status build_request(char line[REQUEST_LINE_MAX], const char *command,
				      const char *options, const char *operands)
{
	char clean[REQUEST_LINE_MAX / 2], copy[REQUEST_LINE_MAX];
	struct request request;
	struct error error;

	utf8_sanitize(clean, sizeof(clean), operands);
	text_format(line, REQUEST_LINE_MAX, "%s%s -- %s", command, options, clean);
	text_copy(copy, sizeof(copy), line);
	if (request_parse(&request, copy, &error) == 0)
		return EXIT_OK;
	log_error("%s", error.text);
	return EXIT_USAGE;
}

/*
 * A producer may be far quicker than the bus. Of the lines that are waiting, only the last could
 * be seen, so only that one is sent. A failure does not end the stream: the chip may come back.
 */
static enum exit_status show_lines(struct connection *connection, const char *options)
{
	enum exit_status worst = EXIT_OK;
	struct reader input;

	reader_init(&input, STDIN_FILENO);
	while (!input.ended && worst < EXIT_NO_DAEMON) {
		char line[REQUEST_LINE_MAX];
		const char *last = NULL;
		enum exit_status status;

		reader_wait(&input.fd, 1, NEVER);
		reader_fill(&input);
		for (const char *next; (next = reader_next(&input));)
			last = next;
		if (!last)
			continue;
		status = build_request(line, "show", options, last)
				 ? EXIT_FAILED
				 : connection_call(connection, "%s", line);
		worst = status > worst ? status : worst;
	}
	if (input.buffer.overflowed) {
		log_error("show: standard input has an endless line; the limit is %d bytes",
			  TEXT_SIZE - 1);
		worst = EXIT_FAILED;
	}
	reader_finish(&input);
	return worst;
}

static enum exit_status forward(const struct invocation *invocation, bool is_show)
{
	char line[REQUEST_LINE_MAX];
	struct connection connection;
	enum exit_status status;
	struct sorted sorted;
	struct error error;

	if (sort_arguments(&sorted, invocation->arguments, &error) < 0) {
		log_error("%s: %s", invocation->command, error.text);
		return EXIT_USAGE;
	}
	status = build_request(line, invocation->command, sorted.options, sorted.operands);
	if (status == EXIT_OK && is_show && !sorted.operand_count) {
		log_error(
			"show: the text is missing; '-' reads it from standard input, and 'clear' blanks the panel");
		status = EXIT_USAGE;
	}
	if (status == EXIT_OK)
		status = connection_open(&connection, invocation);
	if (status != EXIT_OK)
		return status;
	if (is_show && !sorted.literal && strcmp(sorted.operands, "-") == 0)
		status = show_lines(&connection, sorted.options);
	else
		status = connection_call(&connection, "%s", line);
	connection_close(&connection);
	return status;
}

enum exit_status command_forward(const struct invocation *invocation)
{
	return forward(invocation, false);
}

enum exit_status command_show(const struct invocation *invocation)
{
	return forward(invocation, true);
}
