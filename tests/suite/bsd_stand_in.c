// Preloaded over glibc, this behaves as the C libraries of macOS and FreeBSD do, in the ways in which
// POSIX lets them differ and that matter to expr. It is written from a description of those.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

// Decodes by the handle's own LC_CTYPE. In the C locale each byte is a character.
static wchar_t *decoded(const char *text, locale_t handle) {
    size_t room = strlen(text) + 1;
    wchar_t *wide = calloc(room, sizeof *wide);
    if (strcmp(nl_langinfo_l(CODESET, handle), "ANSI_X3.4-1968") == 0) {
        for (size_t at = 0; at < room; at++) wide[at] = (unsigned char)text[at];
        return wide;
    }
    locale_t earlier = uselocale(handle);
    size_t count = mbstowcs(wide, text, room);
    uselocale(earlier);
    return count == (size_t)-1 ? NULL : wide;
}

// Text that cannot be decoded goes by its bytes.
int strcoll_l(const char *left, const char *right, locale_t handle) {
    wchar_t *one = decoded(left, handle), *other = decoded(right, handle);
    return one && other ? wcscoll_l(one, other, handle) : strcmp(left, right);
}

// How many bytes a character has in EUC, by its first. Outside EUC it is 0.
static size_t euc_length(const char *codeset, unsigned char lead) {
    if (strncmp(codeset, "EUC-", 4) != 0 && strcmp(codeset, "GB2312") != 0) return 0;
    if (lead == 0x8E && strcmp(codeset, "EUC-TW") == 0) return 4;
    return lead == 0x8F && strcmp(codeset, "EUC-JP") == 0 ? 3 : 2;
}

// In EUC any byte may follow a lead byte, NUL too. In the other encodings of two bytes, any but NUL
// may.
size_t mbrtowc(wchar_t *wide, const char *bytes, size_t length, mbstate_t *state) {
    size_t outcome = REAL(mbrtowc)(wide, bytes, length, state);
    const char *codeset = nl_langinfo(CODESET);
    int is_strict = strcmp(codeset, "UTF-8") == 0 || strcmp(codeset, "GB18030") == 0;
    if (outcome != (size_t)-1 || is_strict || length < 2) return outcome;
    mbstate_t fresh = {0};
    if (REAL(mbrtowc)(NULL, bytes, 1, &fresh) != (size_t)-2) return outcome;
    size_t in_euc = euc_length(codeset, bytes[0]), needed = in_euc ? in_euc : 2;
    if (!in_euc && bytes[1] == '\0') return outcome;
    if (length < needed) return (size_t)-2;
    if (wide) *wide = (unsigned char)bytes[0] << 8 | (unsigned char)bytes[needed - 1];
    if (state) memset(state, 0, sizeof *state);
    return needed;
}

// POSIX does not promise C.UTF-8. Here it exists only for a test that names it in LC_ALL.
char *setlocale(int category, const char *name) {
    const char *named = getenv("LC_ALL");
    int is_absent = name && strcmp(name, "C.UTF-8") == 0 && !(named && strcmp(named, name) == 0);
    return is_absent ? NULL : REAL(setlocale)(category, name);
}
