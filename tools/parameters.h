/* SPDX-License-Identifier: GPL-2.0 */
/* The overlays' parameters, other than pins, and the values that each can have. */
#ifndef PARAMETERS_H
#define PARAMETERS_H

#include "models.h"
#include "tool.h"

#define MAX_PARAMETERS	48

/**
 * struct parameter - a parameter of the shipped overlays
 * @name: as in config.txt; NULL in the entry after the last
 * @property: the one that it sets; NULL if it acts in some other way
 * @families: mask of the families that have it
 * @kind: of its value
 * @least: a NUMBER's lowest value
 * @most: and its highest
 * @choices: the values of a CHOICE or a STRING, with | between them; NULL for any
 */
struct parameter {
	const char *name, *property;
	unsigned int families;
	enum { FLAG, NUMBER, CHOICE, STRING, BYTES } kind;
	long least, most;
	const char *choices;
};

extern const struct parameter parameters[];

const struct parameter *find_parameter(const char *name, unsigned int families);
int flag_value(const char *text);
const char *value_fault(const struct parameter *parameter, const char *text);

#endif
