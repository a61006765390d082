$ codeset=UTF-8
$ The error messages of expr. To translate them, copy this file to LANGUAGE.msg
$ and replace each text, in UTF-8. %s stands for one detail, and a backslash is
$ written twice. A message that is left out stays in English.
$set 1
1 missing operand
2 syntax error: unexpected argument %s
3 syntax error: missing argument after %s
4 syntax error: expecting ')' after %s
5 syntax error: expecting ')' instead of %s
6 syntax error: unexpected ')'
7 non-integer argument
8 non-numeric argument
9 division by zero
10 missing ']'
11 integer too large
12 integer overflow
13 unknown option %s
14 invalid integer %s
20 Invalid regular expression
21 Trailing backslash
22 Unmatched ( or \\(
23 Unmatched ) or \\)
24 Unmatched [, [^, [:, [., or [=
25 Unmatched \\{
26 Invalid content of \\{\\}
27 Invalid character class name
28 Invalid collation character
29 Invalid range end
30 Invalid back reference
31 Regular expression too big
40 write error: %s
41 work limit exceeded: the pattern is too complex for a text this long
42 work limit exceeded: the back-references have too many ways to match
43 work limit exceeded: too many operations on long strings
44 unknown EXPR_DIALECT; the names are %s
45 work limit exceeded: the locale takes too long to order these strings
