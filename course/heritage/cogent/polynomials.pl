% The grammar of polynomials from H. Schivi's Etude de COGENT (1968), with its numbering of the 49
% rules, and the study's examples of parsing (1.3.1), synthesis (1.3.2) and analysis (1.3.3, 2.6.5).
:- use_module(library(cogent)).

%! polynomials(-Grammar) is det: polynomials in several variables.
polynomials(Grammar) :-
    atomic_list_concat(
        [ '<LETTRE>   ::= A|B|C|D|E|F|G|H|I|J|K|L|M|N|O|P|Q|R|S|T|U|V|W|X|Y|Z',
          '<CHIFFRE>  ::= 0|1|2|3|4|5|6|7|8|9',
          '<CHAINE>   ::= <LETTRE> | <CHAINE> <LETTRE> | <CHAINE> <CHIFFRE>',
          '<VARIABLE> ::= <CHAINE>',
          '<FACTEUR>  ::= <VARIABLE> | ( <POLYNOME> )',
          '<TERME>    ::= <FACTEUR> | <TERME> * <FACTEUR>',
          '<POLYNOME> ::= <TERME> | + <TERME> | - <TERME>',
          '             | <POLYNOME> + <TERME> | <POLYNOME> - <TERME>' ], '\n', Text),
    cogent_grammar(Text, Grammar).

%! show(+Tree) is det: prints its text on a line.
show(Tree) :- cogent_text(Tree, Text), writeln(Text).

%! parsing is det: prints a tree as the numbers of its rules.
parsing :-
    polynomials(Grammar),
    cogent_parse(Grammar, 'POLYNOME', "(A + B2G) * D", Tree),
    cogent_rules(Tree, Numbers),
    writeln(Numbers).

%! synthesis is det: fills a pattern with parts that have holes, then gets them back by analysis.
synthesis :-
    polynomials(Grammar),
    cogent_pattern(Grammar, 'TERME', "<FACTEUR/2> * <FACTEUR/1> * <FACTEUR/3>", Pattern),
    maplist(cogent_pattern(Grammar, 'FACTEUR'),
            ["AB", "(<VARIABLE/1> + D)", "(<FACTEUR/3> * <FACTEUR/1>)"], Parts),
    cogent_build(Pattern, Parts, Tree),
    show(Tree),
    cogent_match(Pattern, Tree, Found),
    maplist(show, Found).

%! analysis is det: prints the outer factors of a product of three.
analysis :-
    polynomials(Grammar),
    cogent_parse(Grammar, 'TERME', "AB * C * (D - E)", Tree),
    cogent_pattern(Grammar, 'TERME', "<FACTEUR> * <FACTEUR> * <FACTEUR>", Pattern),
    cogent_match(Pattern, Tree, [First, _, Last]),
    maplist(show, [First, Last]).
