1 ; projects: 1 2 3 4 full
"
(1
  "ab\"
(1 . 2 "ab
"ends in \
(exit)
