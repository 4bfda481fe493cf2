1 ; projects: 4 full
(read) (a b)
(list (read) (read))
1
'c
(read)  ) dropped
(error-object? (read))
"open
(read) 5 )
(read)