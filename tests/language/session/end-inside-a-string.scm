1 ; projects: 1 2 3 4 full
"abc