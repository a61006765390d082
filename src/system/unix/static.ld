/* In the static build, our constants follow the everyday code. */
SECTIONS {
    .rodata.everyday : { *.rcgu.o(.rodata .rodata.*) *libc.a:*(.rodata.*str*) }
} INSERT AFTER .text.everyday;

/* musl's variables share a page with the start of our arena. The tables for unwinding are unused. */
SECTIONS {
    .bss.library : { *libc.a:*(.bss .bss.*) *crt*.o(.bss .bss.*) }
    /DISCARD/ : { *(.eh_frame) }
} INSERT BEFORE .bss;
