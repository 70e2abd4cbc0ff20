% Earley's parser, for library(cogent). It takes any context-free grammar and gathers all the trees
% of a word in one shared forest, in a cubic number of steps at worst.
%
% item(Rule, Name, Origin, Dot, Rest, Ways) is a rule for Name begun at Origin, with Dot symbols
% read and Rest to come. Ways is ways(First, Others), and Others grows in place. A way of an item is
% `start` or after(EarlierWays, Child); a way of node(Name, Origin, End, Ways) is rule(Rule, Ways).
% A first way refers only to older things, so the first tree is found without backtracking.
:- module(cogent_earley, [cogent_forest/4, cogent_forest_tree/2]).

%! cogent_forest(+Rules, +Axiom, +Tokens, -Outcome) is det: parsed(Forest) or stuck(TokensRead).
cogent_forest(Rules, Axiom, Tokens, Outcome) :-
    empty_assoc(Chart),
    Goal = item(0, goal(Axiom), 0, 0, [nonterminal(Axiom)], ways(start, [])),
    columns(Tokens, [Goal], at(0, Rules, Chart), Axiom, Found),
    Outcome = Found.

%! columns(+Tokens, +Items, +Place, +Axiom, -Outcome) is det: parses on from Items.
columns(Tokens, Items, at(Here, Rules, Chart), Axiom, Outcome) :-
    empty_assoc(Empty),
    close_column(Items, at(Here, Rules, Chart), Empty, Seen, Empty, Waiting),
    (   Tokens = [Token|Later]
    ->  scanned_as(Token, Symbol, Child),
        waiting_for(Symbol, Waiting, Ready),
        (   Ready == []
        ->  Outcome = stuck(Here)
        ;   maplist(advanced(Child), Ready, Advanced),
            put_assoc(Here, Chart, Waiting, NextChart),
            Next is Here + 1,
            columns(Later, Advanced, at(Next, Rules, NextChart), Axiom, Outcome)
        )
    ;   get_assoc(node(goal(Axiom), 0), Seen, Ways)
    ->  Outcome = parsed(node(goal(Axiom), 0, Here, Ways))
    ;   Outcome = stuck(Here)
    ).

%! scanned_as(+Token, -Symbol, -Child) is det: a hole is read as its nonterminal.
scanned_as(hole(Name, Number), nonterminal(Name), leaf(hole(Name, Number))) :- !.
scanned_as(Character, terminal(Character), leaf(Character)).

%! waiting_for(+Symbol, +Waiting, -Items) is det: the items of a column that need Symbol next.
waiting_for(Symbol, Waiting, Items) :-
    ( get_assoc(Symbol, Waiting, Found) -> Items = Found ; Items = [] ).

%! advanced(+Child, +Item, -Next) is det: Item once Child is read.
advanced(Child, item(Rule, Name, Origin, Dot, [_|Rest], Ways),
         item(Rule, Name, Origin, NextDot, Rest, ways(after(Ways, Child), []))) :-
    NextDot is Dot + 1.

%! close_column(+Agenda, +Place, +Seen0, -Seen, +Waiting0, -Waiting) is det: draws every consequence.
close_column([], _, Seen, Seen, Waiting, Waiting).
close_column([Item|Agenda], Place, Seen0, Seen, Waiting0, Waiting) :-
    Item = item(Rule, _, Origin, Dot, Rest, Ways),
    (   merged(item(Rule, Dot, Origin), Ways, Seen0)
    ->  close_column(Agenda, Place, Seen0, Seen, Waiting0, Waiting)
    ;   put_assoc(item(Rule, Dot, Origin), Seen0, Ways, Seen1),
        (   Rest = [Symbol|_]
        ->  waiting_for(Symbol, Waiting0, Others),
            put_assoc(Symbol, Waiting0, [Item|Others], Waiting1),
            predict(Symbol, Item, Others, Place, Seen1, New),
            Seen2 = Seen1
        ;   complete(Item, Place, Waiting0, Seen1, Seen2, New),
            Waiting1 = Waiting0
        ),
        append(New, Agenda, Next),
        close_column(Next, Place, Seen2, Seen, Waiting1, Waiting)
    ).

%! merged(+Key, +Ways, +Seen) is semidet: Key is known, and gains the one way in Ways.
merged(Key, ways(Way, _), Seen) :-
    get_assoc(Key, Seen, Known),
    arg(2, Known, Others),
    setarg(2, Known, [Way|Others]).

%! predict(+Symbol, +Item, +Others, +Place, +Seen, -New) is det: what Item's need for Symbol adds.
% The first item to need a nonterminal starts its rules. A later one may find it already derived
% from nothing, and then steps over it.
predict(terminal(_), _, _, _, _, []).
predict(nonterminal(Name), Item, Others, at(Here, Rules, _), Seen, New) :-
    (   Others == []
    ->  get_assoc(Name, Rules, Alternatives),
        maplist(started(Name, Here), Alternatives, New)
    ;   get_assoc(node(Name, Here), Seen, Ways)
    ->  advanced(node(Name, Here, Here, Ways), Item, Next),
        New = [Next]
    ;   New = []
    ).

%! started(+Name, +Here, +Alternative, -Item) is det: a rule of which nothing is read yet.
started(Name, Here, Rule-Body, item(Rule, Name, Here, 0, Body, ways(start, []))).

%! complete(+Item, +Place, +Waiting, +Seen0, -Seen, -New) is det: advances those who needed Item.
complete(item(Rule, Name, Origin, _, _, ItemWays), at(Here, _, Chart), Waiting, Seen0, Seen, New) :-
    Ways = ways(rule(Rule, ItemWays), []),
    (   merged(node(Name, Origin), Ways, Seen0)
    ->  Seen = Seen0,
        New = []
    ;   put_assoc(node(Name, Origin), Seen0, Ways, Seen),
        ( Origin =:= Here -> Column = Waiting ; get_assoc(Origin, Chart, Column) ),
        waiting_for(nonterminal(Name), Column, Ready),
        maplist(advanced(node(Name, Origin, Here, Ways)), Ready, New)
    ).

%! cogent_forest_tree(+Forest, -Tree) is multi: each tree in which no node stands under itself.
% That condition leaves finitely many trees when a nonterminal derives itself.
cogent_forest_tree(Forest, Tree) :-
    tree_of(Forest, above(none, []), tree(_, _, [Found])),
    Tree = Found.

%! tree_of(+Child, +Above, -Tree) is nondet: Above names the nearest ancestors, which share a span.
tree_of(leaf(Leaf), _, Leaf).
tree_of(node(Name, Origin, End, Ways), above(Span, Names), tree(Name, Rule, Children)) :-
    ( Span == Origin-End -> \+ memberchk(Name, Names), Outer = Names ; Outer = [] ),
    way(Ways, rule(Rule, ItemWays)),
    children_of(ItemWays, above(Origin-End, [Name|Outer]), [], Children).

%! children_of(+Ways, +Above, +Later, -Children) is nondet: an item's trees, followed by Later.
children_of(Ways, Above, Later, Children) :-
    way(Ways, Way),
    (   Way = after(Earlier, Child)
    ->  tree_of(Child, Above, Tree),
        children_of(Earlier, Above, [Tree|Later], Children)
    ;   Children = Later
    ).

%! way(+Ways, -Way) is multi: each way, the oldest first.
way(ways(First, Others), Way) :- member(Way, [First|Others]).
