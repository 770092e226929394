/* SPDX-License-Identifier: MIT */
/* The few macros that every module needs. */
#ifndef LEDKEY_UTIL_MACROS_H
#define LEDKEY_UTIL_MACROS_H

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define BIT(n) (1U << (n))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

#endif
