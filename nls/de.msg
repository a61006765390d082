$ codeset=UTF-8
$ German. Model-written; not reviewed by a native speaker.
$set 1
1 Operand fehlt
2 Syntaxfehler: Argument %s ist hier nicht erlaubt
3 Syntaxfehler: nach %s fehlt ein Argument
4 Syntaxfehler: nach %s fehlt ')'
5 Syntaxfehler: statt %s wird ')' erwartet
6 Syntaxfehler: ')' ist hier nicht erlaubt
7 Argument ist keine ganze Zahl
8 Argument ist keine Zahl
9 Division durch null
10 ']' fehlt
11 Die ganze Zahl ist zu groß
12 Ganzzahlüberlauf
13 Unbekannte Option %s
14 %s ist keine ganze Zahl
20 Der reguläre Ausdruck ist ungültig
21 Das Muster endet mit einem Backslash
22 ( oder \\( wird nicht geschlossen
23 ) oder \\) wurde nicht geöffnet
24 [, [^, [:, [. oder [= wird nicht geschlossen
25 \\{ wird nicht geschlossen
26 Die Anzahl in \\{\\} ist ungültig
27 Unbekannte Zeichenklasse
28 Unbekanntes Sortierelement
29 Die Grenze des Bereichs ist ungültig
30 Der Rückverweis ist ungültig
31 Der reguläre Ausdruck ist zu groß
40 Fehler beim Schreiben: %s
41 Arbeitsgrenze überschritten: das Muster ist für einen so langen Text zu komplex
42 Arbeitsgrenze überschritten: die Rückverweise lassen zu viele Möglichkeiten zu
43 Arbeitsgrenze überschritten: zu viele Operationen auf langen Zeichenketten
44 EXPR_DIALECT ist unbekannt; möglich sind %s
45 Arbeitsgrenze überschritten: die Locale braucht zu lange, um diese Zeichenketten zu ordnen
