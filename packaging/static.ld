/* The layout of the static build.

   Linux maps a program 64 KiB at a time, at one page fault each, and those faults are much of what
   we add to an empty program's time. So the code that an everyday call runs is kept together.
   A pattern that matches no symbol only costs speed. The patterns are in Rust's v0 mangling, which
   packaging/build asks for. libc.a is musl. */
SECTIONS {
    .text.everyday : {
        *crt*.o(.text .text.*)
        *libc.a:*(.text.*libc_start* .text.__init_* .text.__copy_tls .text.static_init_tls .text.dummy*)
        *libc.a:*(.text.getenv .text._?xit .text.bcmp .text.memcmp .text.str* .text.__strchrnul)
        *libc.a:*(.text.*locale* .text.*langinfo* .text.__strcoll*)
        *libc.a:mem*(.text) *libc.a:__set_thread_area*(.text)
        *(.text.main .text.*4expr6system*)
        *(.text.*10posix_expr7command* .text.*10posix_expr7dialect* .text.*10posix_expr6syntax*)
        *(.text.*10posix_expr4eval* .text.*7numeral* .text.*Integer7to_text*)
        *(.text.*raw_vec* .text.*5alloc3vec* .text.*to_owned*)
        *(.text.*7try_map* .text.*try_process*)
        *(.text.*3bre[45]* .text.*3bre7subject* .text.*3bre9automaton* .text.*8interner* .text.*Characters*)
    }

    /* The code that words an error is kept together too, with the library code that it calls. */
    .text.errors : {
        *(.text.*OnceCell* .text.*7CString* .text.*6rustix*readlink*)
        *(.text.*3fmt6format* .text.*3fmt5write* .text.*9Formatter3pad* .text.*6String*3fmt*)
        *(.text.*StrSearcher3new* .text.*simd_contains*)
        *(.text.*6report10invocation* .text.*6report7wording* .text.*safe_text* .text.*ErrorKind*Display*)
    }
} INSERT BEFORE .text;

/* Our constants follow the everyday code. */
SECTIONS {
    .rodata.everyday : { *.rcgu.o(.rodata .rodata.*) *libc.a:*(.rodata.*str*) }
} INSERT AFTER .text.everyday;

/* musl's variables share a page with the start of our arena. The tables for unwinding are unused. */
SECTIONS {
    .bss.library : { *libc.a:*(.bss .bss.*) *crt*.o(.bss .bss.*) }
    /DISCARD/ : { *(.eh_frame) }
} INSERT BEFORE .bss;
