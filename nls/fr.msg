$ codeset=UTF-8
$ French. Model-written; not reviewed by a native speaker.
$set 1
1 opérande manquant
2 erreur de syntaxe : l'argument %s n'est pas attendu ici
3 erreur de syntaxe : il manque un argument après %s
4 erreur de syntaxe : il manque ')' après %s
5 erreur de syntaxe : il faut ')' à la place de %s
6 erreur de syntaxe : ')' n'est pas attendu ici
7 l'argument n'est pas un entier
8 l'argument n'est pas un nombre
9 division par zéro
10 il manque ']'
11 entier trop grand
12 dépassement d'entier
13 option %s inconnue
14 %s n'est pas un nombre entier
20 L'expression régulière est incorrecte
21 Le motif se termine par une barre oblique inverse
22 ( ou \\( sans fermeture
23 ) ou \\) sans ouverture
24 [, [^, [:, [. ou [= sans fermeture
25 \\{ sans fermeture
26 Le nombre dans \\{\\} est incorrect
27 Classe de caractères inconnue
28 Élément de classement inconnu
29 La borne de l'intervalle est incorrecte
30 La référence arrière est incorrecte
31 L'expression régulière est trop grande
40 échec de l'écriture : %s
41 limite de travail dépassée : le motif est trop complexe pour un texte aussi long
42 limite de travail dépassée : les références arrière laissent trop de possibilités
43 limite de travail dépassée : trop d'opérations sur de longues chaînes
44 EXPR_DIALECT inconnu ; les noms possibles sont %s
45 limite de travail dépassée : la locale met trop de temps à ordonner ces chaînes
