PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
# The binary looks for its catalogs here, relative to itself.
LOCALEDIR = $(BINDIR)/../share/locale
CARGO ?= cargo
RUSTC ?= rustc

LANGUAGES = de es fr
CATALOGS = $(LANGUAGES:%=target/nls/%.cat)
SOURCES = Cargo.toml Cargo.lock $(shell find src -type f)
# `make install BINARY=target/static/expr` installs the static build.
BINARY = target/release/expr

.PHONY: all static install install-links uninstall clean

all: $(BINARY) $(CATALOGS)

target/release/expr: $(SOURCES)
	$(CARGO) build --release --locked --target-dir target
	touch $@

target/nls/%.cat: nls/%.msg
	mkdir -p $(@D)
	LC_ALL=C.UTF-8 gencat --new $@ $<

static: target/static/expr

# Without relocations the kernel's loading is all the start-up there is.
# The last two flags keep the file small.
target/static/expr: $(SOURCES) Makefile
	set -e; host=$$($(RUSTC) -vV | sed -n 's/^host: //p'); target=$$(echo $$host | sed 's/-gnu/-musl/'); \
	flags='-C relocation-model=static -C target-feature=+crt-static -C opt-level=s -C force-unwind-tables=no'; features=; \
	if [ ! -d "$$($(RUSTC) --print target-libdir --target $$target)" ]; then \
	    target=$$host; flags="$$flags -C linker=musl-gcc"; features=musl-gcc; \
	fi; \
	RUSTFLAGS="$$flags" $(CARGO) build --release --locked --target-dir $(@D) --target $$target --features "$$features"; \
	cp $(@D)/$$target/release/expr $@

install: all
	install -D -m 755 $(BINARY) "$(DESTDIR)$(BINDIR)/expr"
	install -D -m 644 man/expr.1 "$(DESTDIR)$(MANDIR)/man1/expr.1"
	set -e; for language in $(LANGUAGES); do \
	    install -D -m 644 target/nls/$$language.cat "$(DESTDIR)$(LOCALEDIR)/$$language/LC_MESSAGES/expr.cat"; \
	done

install-links: install
	ln -sf expr "$(DESTDIR)$(BINDIR)/test"
	ln -sf expr "$(DESTDIR)$(BINDIR)/["

# A `test` or `[` that is not a link to this binary belongs to someone else.
uninstall:
	for link in "$(DESTDIR)$(BINDIR)/test" "$(DESTDIR)$(BINDIR)/["; do \
	    if [ "$$(readlink "$$link")" = expr ]; then rm "$$link"; fi; \
	done
	for language in $(LANGUAGES); do rm -f "$(DESTDIR)$(LOCALEDIR)/$$language/LC_MESSAGES/expr.cat"; done
	rm -f "$(DESTDIR)$(BINDIR)/expr" "$(DESTDIR)$(MANDIR)/man1/expr.1"

clean:
	rm -rf target
