# For GNU make. docs/building.md describes the targets and the settings.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
LOCALEDIR ?= $(PREFIX)/share/locale
LICENSEDIR ?= $(PREFIX)/share/licenses
CARGO ?= cargo
CARGOFLAGS ?= --locked
RUSTC ?= rustc
LANGUAGES = de es fr
PLACE = sh packaging/place

OUT = $(or $(CARGO_TARGET_DIR),$(CARGO_BUILD_TARGET_DIR),target)
# Copies of what Cargo built last, wherever its settings put that.
BUILT = $(OUT)/make/$(or $(CARGO_BUILD_TARGET),default)
# `make install BINARY=target/static/expr` installs the static build.
BINARY = $(BUILT)/expr

# The binary finds ../share/locale by itself, and has to be told of any other place.
ifneq ($(BINDIR) $(LOCALEDIR),$(PREFIX)/bin $(PREFIX)/share/locale)
export EXPR_LOCALEDIR = $(LOCALEDIR)
endif

ifneq ($(filter-out 0 false,$(DEBUG) $(CARGO_PROFILE_RELEASE_DEBUG)),)
export CARGO_PROFILE_RELEASE_DEBUG ?= true
export CARGO_PROFILE_RELEASE_STRIP = false
endif

export CARGO CARGOFLAGS RUSTC

IS_STATIC = $(filter %/static/expr,$(BINARY))
CHECK_BINARY = test -f "$(BINARY)" -a -s "$(BINARY)" || { echo "$(BINARY) was not built" >&2; exit 1; }

.PHONY: all binary dynamic dynamic-expr dynamic-audit static catalogs check install install-expr \
	install-audit install-links expr-is-free audit-is-free links-are-free uninstall deb clean

all: binary catalogs

binary: dynamic $(if $(IS_STATIC),static)
	@$(CHECK_BINARY)

dynamic-expr:
	sh packaging/build "$(BUILT)" expr

dynamic-audit:
	sh packaging/build "$(BUILT)" expr-audit

dynamic:
	sh packaging/build "$(BUILT)" expr expr-audit

static:
	sh packaging/build --static "$(OUT)/static" expr

catalogs:
	@mkdir -p "$(OUT)/nls"
	@command -v gencat >/dev/null || { echo "no gencat: the translations are left out" >&2; exit; }; \
	for language in $(LANGUAGES); do \
	    rm -f "$(OUT)/nls/$$language.cat"; \
	    LC_ALL=C.UTF-8 gencat "$(OUT)/nls/$$language.cat" nls/$$language.msg || exit; \
	done

check:
	$(CARGO) test $(CARGOFLAGS)

# usage: $(call INSTALL_LICENCES,NAME,BUILD-FOLDER)
# Each program has a folder of its own, so that the two can go into two packages.
define INSTALL_LICENCES
$(PLACE) 644 LICENSE "$(DESTDIR)$(LICENSEDIR)/$1/LICENSE"
$(PLACE) 644 packaging/Apache-2.0 "$(DESTDIR)$(LICENSEDIR)/$1/Apache-2.0"
$(PLACE) 644 "$2/notices" "$(DESTDIR)$(LICENSEDIR)/$1/NOTICES"
endef

define INSTALL_EXPR
$(PLACE) 755 "$(BINARY)" "$(DESTDIR)$(BINDIR)/expr"
$(PLACE) 644 man/expr.1 "$(DESTDIR)$(MANDIR)/man1/expr.1"
set -e; for language in $(LANGUAGES); do \
    test -f "$(OUT)/nls/$$language.cat" || continue; \
    $(PLACE) 644 "$(OUT)/nls/$$language.cat" "$(DESTDIR)$(LOCALEDIR)/$$language/LC_MESSAGES/expr.cat"; \
done
$(call INSTALL_LICENCES,posix-expr,$(if $(IS_STATIC),$(OUT)/static,$(BUILT)))
endef

define INSTALL_AUDIT
$(PLACE) 755 "$(BUILT)/expr-audit" "$(DESTDIR)$(BINDIR)/expr-audit"
$(PLACE) 644 man/expr-audit.1 "$(DESTDIR)$(MANDIR)/man1/expr-audit.1"
$(call INSTALL_LICENCES,posix-expr-audit,$(BUILT))
endef

# usage: $(call REFUSE_FOREIGN,FILE...)
define REFUSE_FOREIGN
@others=$$(sh packaging/foreign $1) || exit; test -n "$$others" || exit 0; \
printf '%s\n' "$$others" | sed "s/$$/ is another program's; not replacing it/" >&2; \
echo "Nothing was installed. Choose another PREFIX, or move what is named out of the way." >&2; exit 1
endef

expr-is-free:
	$(call REFUSE_FOREIGN,"$(DESTDIR)$(BINDIR)/expr" "$(DESTDIR)$(MANDIR)/man1/expr.1" \
	    $(foreach language,$(LANGUAGES),"$(DESTDIR)$(LOCALEDIR)/$(language)/LC_MESSAGES/expr.cat"))

audit-is-free:
	$(call REFUSE_FOREIGN,"$(DESTDIR)$(BINDIR)/expr-audit" "$(DESTDIR)$(MANDIR)/man1/expr-audit.1")

links-are-free:
	$(call REFUSE_FOREIGN,"$(DESTDIR)$(BINDIR)/test" "$(DESTDIR)$(BINDIR)/[")

install: expr-is-free audit-is-free all
	$(INSTALL_EXPR)
	$(INSTALL_AUDIT)

install-audit: audit-is-free dynamic-audit
	$(INSTALL_AUDIT)

install-expr: expr-is-free $(if $(IS_STATIC),static,dynamic-expr) catalogs
	@$(CHECK_BINARY)
	$(INSTALL_EXPR)

# With `install` as a prerequisite, make -j could install before the links were checked.
install-links: expr-is-free audit-is-free links-are-free all
	$(INSTALL_EXPR)
	$(INSTALL_AUDIT)
	ln -sf expr "$(DESTDIR)$(BINDIR)/test"
	ln -sf expr "$(DESTDIR)$(BINDIR)/["

uninstall:
	sh packaging/uninstall "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(MANDIR)" "$(DESTDIR)$(LOCALEDIR)" \
	    "$(DESTDIR)$(LICENSEDIR)" $(LANGUAGES)

deb:
	set -e; tree=$$(mktemp -d); trap 'rm -rf "$$tree"' EXIT; \
	$(MAKE) install DESTDIR="$$tree" PREFIX=/usr BINDIR=/usr/bin MANDIR=/usr/share/man LOCALEDIR=/usr/share/locale \
	    LICENSEDIR=/usr/share/licenses; \
	sh packaging/deb "$$tree" "$(OUT)"

clean:
	$(CARGO) clean
	rm -rf "$(OUT)/make" "$(OUT)/nls" "$(OUT)/static"
