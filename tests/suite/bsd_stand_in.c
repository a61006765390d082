// Preloaded over glibc, this behaves as the C libraries of macOS and FreeBSD do, in the ways in which
// POSIX lets them differ and that matter to expr. Its setlocale is as narrow as Android's too.
// It is written from a description of those libraries.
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

// POSIX does not promise C.UTF-8. Here it exists only for a test that names it in LC_ALL.
char *setlocale(int category, const char *name) {
    const char *named = getenv("LC_ALL");
    int is_absent = name && strcmp(name, "C.UTF-8") == 0 && !(named && strcmp(named, name) == 0);
    // Android's library has the empty name, and hardly any other.
    is_absent |= name && category == LC_CTYPE && strchr(name, '_') && strcmp(name, "en_US.UTF-8") != 0;
    return is_absent ? NULL : REAL(setlocale)(category, name);
}
