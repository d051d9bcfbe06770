// SPDX-License-Identifier: GPL-2.0
/*
 * Determine the encoding of input text, and convert the text. The encoding comes from a byte-order
 * mark, an option or the locale. It is never guessed from the text itself.
 */
#include <langinfo.h>
#include <limits.h>
#include <locale.h>

#include "charset.h"

static const struct {
	const char *bytes, *encoding;
	size_t count;
} marks[] = {
	{ "\xef\xbb\xbf", "UTF-8", 3 },
	{ "\xff\xfe\0\0", "UTF-32LE", 4 },
	{ "\xff\xfe", "UTF-16LE", 2 },
	{ "\xfe\xff", "UTF-16BE", 2 },
	{ "\0\0\xfe\xff", "UTF-32BE", 4 },
};

static const char *usual_encoding;

/*
 * Return the encoding of the user's locale. Take it from the locale's name if possible, because
 * that also works for a locale that is not installed.
 */
static const char *locale_encoding(void)
{
	static const char *const variables[] = { "LC_ALL", "LC_CTYPE", "LANG" };

	for (size_t i = 0; i < ARRAY_SIZE(variables); i++) {
		const char *name = getenv(variables[i]), *dot = name ? strchr(name, '.') : NULL;

		if (dot)
			return format("%.*s", (int)strcspn(dot + 1, "@"), dot + 1);
		if (name && *name)
			break;
	}
	/*
	 * Treat ASCII as UTF-8. The C locale reports ASCII, but cron and systemd use that locale
	 * even for scripts that print UTF-8.
	 */
	return strcmp(nl_langinfo(CODESET), "ANSI_X3.4-1968") ? nl_langinfo(CODESET) : "UTF-8";
}

/*
 * Save the encoding of the user's locale, and then switch to a UTF-8 locale. Loading a locale takes
 * much of a short command's run time, so avoid this function if the text is known to be ASCII.
 */
void use_utf8(void)
{
	if (usual_encoding)
		return;
	usual_encoding = format("%s", locale_encoding());
	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		errx(EXIT_FAILURE,
		     "cannot convert the text, because the C.UTF-8 locale is not installed");
}

/*
 * Write @ch at @end in UTF-8, and return the position after it. wcrtomb() is not used, because it
 * requires a locale to be loaded.
 */
static char *append_utf8(char *end, uint32_t ch)
{
	static const uint8_t first_bytes[] = { 0, 0xc0, 0xe0, 0xf0 };
	int more = (ch >= 0x80) + (ch >= 0x800) + (ch >= 0x10000);

	*end++ = first_bytes[more] | ch >> 6 * more;
	while (more--)
		*end++ = 0x80 | (ch >> 6 * more & 0x3f);
	return end;
}

/*
 * Convert @length characters of @text to a UTF-8 string, which the caller must free. If @size is
 * not NULL, store the string's length in bytes there.
 */
char *utf8_of(const wchar_t *text, size_t length, size_t *size)
{
	char *bytes = allocate(length + 1, MB_LEN_MAX), *end = bytes;

	for (size_t i = 0; i < length; i++)
		end = append_utf8(end, text[i] > 0x10ffff ? '?' : text[i]);
	if (size)
		*size = end - bytes;
	return bytes;
}

static bool read_byte(struct decoder *decoder)
{
	int byte = getc(decoder->file);

	if (ferror(decoder->file))
		err(EXIT_BAD_INPUT, "%s", decoder->name);
	if (byte != EOF)
		decoder->bytes[decoder->count++] = byte;
	return byte != EOF;
}

/*
 * Consume a byte-order mark and return its encoding, or return NULL if there is no mark. Read only
 * as many bytes as are needed to decide, because reading more from a pipe could block.
 */
static const char *read_mark(struct decoder *decoder)
{
	for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
		size_t same = 0;

		while (same < marks[i].count && (same < decoder->count || read_byte(decoder)) &&
		       decoder->bytes[same] == marks[i].bytes[same])
			same++;
		if (same == marks[i].count) {
			decoder->count -= same;
			memmove(decoder->bytes, decoder->bytes + same, decoder->count);
			return marks[i].encoding;
		}
	}
	return NULL;
}

/*
 * Create a decoder for @file. If the file starts with a byte-order mark, the mark selects the
 * encoding. Otherwise use @encoding, or the locale's encoding if @encoding is NULL.
 */
struct decoder open_decoder(const char *name, FILE *file, const char *encoding)
{
	struct decoder decoder = { name, file, .line = 1 };

	use_utf8();
	decoder.encoding = read_mark(&decoder) ?: encoding;
	decoder.stated = decoder.encoding;
	if (!decoder.stated)
		decoder.encoding = usual_encoding;
	decoder.iconv = iconv_open("WCHAR_T", decoder.encoding);
	if (decoder.iconv == (iconv_t)-1)
		usage_error("unknown encoding '%s'; run 'iconv -l' to list the encodings",
			    decoder.encoding);
	return decoder;
}

static void object_to(struct decoder *decoder, const char *what)
{
	if (!decoder->errors++)
		warnx("%s, line %lu: %s is not valid in %s text; %s",
		      decoder->name, decoder->line, what, decoder->encoding,
		      decoder->stated ?
		      "the input may be damaged, or in another encoding" :
		      "set the input's encoding with --encoding, for example big5, windows-1252 or utf-16le");
	if (!decoder->goes_on)
		exit(EXIT_BAD_INPUT);
}

static wint_t skip_bad_byte(struct decoder *decoder)
{
	char what[16];

	snprintf(what, sizeof(what), "byte 0x%02x", (uint8_t)*decoder->bytes);
	object_to(decoder, what);
	memmove(decoder->bytes, decoder->bytes + 1, --decoder->count);
	return '?';
}

/* Return the next character, '?' for an invalid byte, or WEOF at the end of the input. */
wint_t next_character(struct decoder *decoder)
{
	wchar_t ch = 0;
	char *out = (char *)&ch;
	size_t room = sizeof(ch);

	while (room) {
		char *in = decoder->bytes;
		bool failed =
			iconv(decoder->iconv, &in, &decoder->count, &out, &room) == (size_t)-1;

		memmove(decoder->bytes, in, decoder->count);
		if (!room)
			break;
		if ((failed && errno == EILSEQ) || decoder->count == sizeof(decoder->bytes))
			return skip_bad_byte(decoder);
		if (read_byte(decoder))
			continue;
		if (decoder->count) {
			object_to(decoder, "the incomplete character at the end");
			decoder->count = 0;
			return '?';
		}
		/* Flush iconv, which may be holding back a letter in case an accent follows. */
		iconv(decoder->iconv, NULL, NULL, &out, &room);
		if (room)
			return WEOF;
	}
	/* A NUL suggests that the input is really UTF-16, where every second byte is often 0. */
	if (!ch && !decoder->stated && !decoder->takes_nul)
		object_to(decoder, "a NUL byte");
	decoder->line += ch == '\n';
	return ch;
}

struct decoder open_argument(const char *argument, const char *encoding)
{
	FILE *file = fmemopen((char *)argument, strlen(argument), "r");

	/* The bytes are already in memory. A new stdio buffer would only add page faults. */
	setbuf(file, NULL);
	return open_decoder("command-line argument", file, encoding);
}
