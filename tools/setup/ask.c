// SPDX-License-Identifier: GPL-2.0
/* Asking the user. The end of the input ends the command, with nothing changed. */
#include "setup.h"

/* Without spaces at its ends. */
const char *ask_text(const char *question)
{
	char *answer = NULL;
	size_t room = 0;
	ssize_t length;

	printf("%s ", question);
	fflush(stdout);
	length = getline(&answer, &room, stdin);
	if (length < 0) {
		putchar('\n');
		give_up(EXIT_FAILURE, "there is no answer, so config.txt is left as it is; --yes asks nothing");
	}
	while (length && strchr(" \t\r\n", answer[length - 1]))
		answer[--length] = '\0';
	return answer + strspn(answer, " \t");
}

/* Enter alone is no. */
bool ask_yes(const char *question)
{
	for (;;) {
		const char *answer = ask_text(format("%s [y/N]", question));

		if (!strcasecmp(answer, "y") || !strcasecmp(answer, "yes"))
			return true;
		if (!*answer || !strcasecmp(answer, "n") || !strcasecmp(answer, "no"))
			return false;
	}
}

/* @answers ends with NULL. Returns the index of the one that is chosen. */
unsigned int ask_choice(const char *question, const char *const *answers)
{
	long count, chosen;

	say("\n%s", question);
	for (count = 0; answers[count]; count++)
		printf("%3ld  %s\n", count + 1, answers[count]);
	for (;;)
		if (parse_number(ask_text(format("Type a number from 1 to %ld:", count)), &chosen) &&
		    chosen >= 1 && chosen <= count)
			return chosen - 1;
}
