" Colours for APS, in both editions. The words are those of grammar/Aps.g4.
if exists('b:current_syntax')
  finish
endif

" Without this, a word would take in the `-` or `_` of the user's 'iskeyword'.
syntax iskeyword a-z,A-Z,48-57
syntax case match

syntax keyword apsDeclaration CONST FUN REC VAR PROC var
syntax keyword apsStatement ECHO SET IF WHILE CALL RETURN if
syntax keyword apsType int bool void vec
syntax keyword apsBoolean true false
syntax keyword apsPrimitive not and or eq lt add sub mul div alloc len nth vset adr
syntax match apsNumber /-\?\<\d\+/
syntax match apsOperator /->\|\*/
syntax region apsComment start=/(\*/ end=/\*)/ contains=@Spell
syntax sync fromstart

highlight default link apsDeclaration Keyword
highlight default link apsStatement Statement
highlight default link apsType Type
highlight default link apsBoolean Boolean
highlight default link apsPrimitive Function
highlight default link apsNumber Number
highlight default link apsOperator Operator
highlight default link apsComment Comment

let b:current_syntax = 'aps'
