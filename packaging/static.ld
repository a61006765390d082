/* The layout of the static build. Linux maps a program 64 KiB at a time, at one page fault each,
   and those faults are most of what we add to an empty program's time. So what an everyday call
   touches is gathered at the start. A pattern that matches no symbol only costs speed. */
SECTIONS {
    .text.everyday : {
        *crt*.o(.text .text.*)
        *libc.a:*(.text.*libc_start* .text.__init_* .text.__copy_tls .text.static_init_tls .text.dummy*)
        *libc.a:*(.text.getenv .text._?xit .text.bcmp .text.memcmp .text.str* .text.__strchrnul)
        *libc.a:*(.text.*locale* .text.*langinfo* .text.__strcoll*)
        *libc.a:mem*(.text) *libc.a:__set_thread_area*(.text)
        *(.text.main .text.*4expr6system* .text.*expr..system*)
        *(.text.*10posix_expr7command* .text.*10posix_expr7dialect* .text.*10posix_expr6syntax*)
        *(.text.*10posix_expr4eval* .text.*7numeral* .text.*Integer7to_text* .text.*is_decimal*)
        *(.text.*raw_vec* .text.*5alloc3vec* .text.*alloc..vec..Vec* .text.*to_owned*)
        *(.text.*drop_in_place*posix_expr..[bei]* .text.*7try_map* .text.*try_process*)
        *(.text.*3bre[45]* .text.*3bre7subject* .text.*3bre9automaton* .text.*8interner* .text.*Characters*)
    }
    .rodata.everyday : { *.rcgu.o(.rodata .rodata.*) *libc.a:*(.rodata.*str*) }
} INSERT BEFORE .text;

/* The C library's variables share a page with the start of our arena. Nothing unwinds. */
SECTIONS {
    .bss.library : { *libc.a:*(.bss .bss.*) *crt*.o(.bss .bss.*) }
    /DISCARD/ : { *(.eh_frame) }
} INSERT BEFORE .bss;
