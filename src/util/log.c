/* SPDX-License-Identifier: MIT */
#include "util/log.h"

#include <stdarg.h>
#include <stdio.h>

#include "util/text.h"
#include "util/utf8.h"

#define MESSAGE_SIZE 2048

static const char *log_program = "ledkey";
static bool log_verbose;

void log_init(const char *program, bool verbose)
{
	log_program = program;
	log_verbose = verbose;
}

PRINTF_LIKE(2, 0) static void emit(const char *label, const char *format, va_list arguments)
{
	char message[MESSAGE_SIZE], clean[MESSAGE_SIZE];

	text_vformat(message, sizeof(message), format, arguments);
	utf8_sanitize(clean, sizeof(clean), message);
	fprintf(stderr, "%s: %s%s\n", log_program, label, clean);
}

void log_error(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	emit("error: ", format, arguments);
	va_end(arguments);
}

void log_warning(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	emit("warning: ", format, arguments);
	va_end(arguments);
}

void log_info(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	emit("", format, arguments);
	va_end(arguments);
}

void log_debug(const char *format, ...)
{
	va_list arguments;

	if (!log_verbose)
		return;
	va_start(arguments, format);
	emit("debug: ", format, arguments);
	va_end(arguments);
}
