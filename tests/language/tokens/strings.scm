1 ; projects: 1 1-2017 2 3 4 full
""
"a\nb"
"a\tb"
"say \"hi\""
"back\\slash"
"\\n"
"\a \N"
"(; ')"
(exit)
