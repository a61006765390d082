$ codeset=UTF-8
$ Spanish. Model-written; not reviewed by a native speaker.
$set 1
1 falta un operando
2 error de sintaxis: no se esperaba el argumento %s
3 error de sintaxis: falta un argumento tras %s
4 error de sintaxis: falta ')' tras %s
5 error de sintaxis: se esperaba ')' en lugar de %s
6 error de sintaxis: no se esperaba ')'
7 el argumento no es un entero
8 el argumento no es un número
9 división por cero
10 falta ']'
11 entero demasiado grande
12 desbordamiento de entero
13 opción %s desconocida
14 %s no es un número entero
20 La expresión regular no es válida
21 El patrón termina en una barra invertida
22 ( o \\( sin cerrar
23 ) o \\) sin abrir
24 [, [^, [:, [. o [= sin cerrar
25 \\{ sin cerrar
26 La cantidad en \\{\\} no es válida
27 Clase de caracteres desconocida
28 Elemento de ordenación desconocido
29 El límite del rango no es válido
30 La retrorreferencia no es válida
31 La expresión regular es demasiado grande
40 error al escribir: %s
41 límite de trabajo superado: el patrón es demasiado complejo para un texto tan largo
42 límite de trabajo superado: las retrorreferencias admiten demasiadas posibilidades
43 límite de trabajo superado: demasiadas operaciones con cadenas largas
44 EXPR_DIALECT desconocido; los nombres posibles son %s
45 límite de trabajo superado: la configuración regional tarda demasiado en ordenar estas cadenas
