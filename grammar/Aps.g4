// The grammar of APS0 to APS3, after P. Manoury's course notes, for both editions.
//
// Alternatives are factored so that a token or two decides each. The few conditions that would
// need more look-ahead are checked while the AST is built; they are marked "Also:" below.
grammar Aps;

prog  : block EOF ;

// Also: the last command is no declaration, and only the last may be a RETURN.
block : '[' cmd (';' cmd)* ']' ;

cmd   : dec | stat ;

dec   : 'CONST' IDENT type expr                        # constDec   // APS0
      | 'FUN' REC? IDENT type params (expr | block)    # funDec     // APS0; with a block, APS3
      | 'VAR' IDENT type                               # varDec     // APS1
      | 'PROC' REC? IDENT params block                 # procDec    // APS1
      ;

stat  : 'ECHO' expr                                    # echoStat   // APS0
      | 'SET' lval expr                                # setStat    // APS1
      | 'IF' expr block block                          # ifStat     // APS1
      | 'WHILE' expr block                             # whileStat  // APS1
      | 'CALL' IDENT (expr | adr)+                     # callStat   // APS1
      | 'RETURN' expr                                  # returnStat // APS3
      ;

lval  : IDENT                                                       // APS1
      | '(' 'nth' lval expr ')'                                     // APS2
      ;

// Also: in 2022 an oprim has exactly its number of operands.
// This is one rule, with no labels, because each rule or label would add a node to most of a tree.
expr  : NUM
      | (IDENT | BOOLEAN)
      | params expr
      | '(' ( 'if' expr expr expr
            | oprim expr+
            | expr (expr | adr)+
            ) ')'
      ;

oprim : ARITHMETIC | 'and' | 'or'                                   // APS0
      | 'alloc' | 'len' | 'nth' | VSET                              // APS2
      ;

adr   : '(' ADR lval ')' ;                                          // APS1a

// Also: `var` needs a function whose body is a block.
params : '[' param (',' param)* ']' ;
param  : BY_REFERENCE? IDENT ':' type ;

type  : ('int' | 'bool' | 'void')                      # baseType   // void: APS1
      | '(' compoundType ')'                           # bracketedType
      ;

compoundType
      : 'vec' type                                     # vecType    // APS2
      | type ('*' type)* '->' type                     # arrowType
      ;

// Keywords in 2018, and ordinary names in 2022.
BOOLEAN    : 'true' | 'false' ;
ARITHMETIC : 'not' | 'eq' | 'lt' | 'add' | 'sub' | 'mul' | 'div' ;

// Ordinary names in 2018, and keywords in 2022.
BY_REFERENCE : 'var' ;
ADR          : 'adr' ;
VSET         : 'vset' ;

CONDITIONAL : 'if' ;

REC   : 'REC' ;
NUM   : '-'? [0-9]+ ;
IDENT : [A-Za-z] [A-Za-z0-9]* ;

BLANK   : [ \t\n\r\f]+ -> skip ;
COMMENT : '(*' .*? '*)' -> channel(HIDDEN) ;

// No rule uses these two. They turn what the lexer cannot read into the parser's error.
UNCLOSED_COMMENT : '(*' ;
STRAY            : . ;
