1 ; projects: 2 3 4 full
(string-append "a" "" "bc")
(list (string<? "a" "ab" "b") (string>? "b" "a" "a") (string=? "a" "a" "a") (string<? "Z" "a"))
(string-append "a")
(string>? "a" "b" 1)
(exit)
