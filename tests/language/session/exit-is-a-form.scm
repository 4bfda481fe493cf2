1 ; projects: 2 3 4 full
(exit 0)
(begin (exit))
(exit) ignored )